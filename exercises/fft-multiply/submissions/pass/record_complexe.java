public class Produit {
    record Complexe(double re, double im) {
        Complexe plus(Complexe z) { return new Complexe(re + z.re, im + z.im); }
        Complexe moins(Complexe z) { return new Complexe(re - z.re, im - z.im); }
        Complexe fois(Complexe z) { return new Complexe(re * z.re - im * z.im, re * z.im + im * z.re); }
    }

    static Complexe[] fft(Complexe[] t, int debut, int pas, int signe) {
        int n = t.length / pas;
        if (n == 1) return new Complexe[] {t[debut]};
        Complexe[] pairs = fft(t, debut, 2 * pas, signe);
        Complexe[] impairs = fft(t, debut + pas, 2 * pas, signe);
        Complexe[] y = new Complexe[n];
        for (int k = 0; k < n / 2; k++) {
            double angle = signe * 2 * Math.PI * k / n;
            Complexe z = new Complexe(Math.cos(angle), Math.sin(angle)).fois(impairs[k]);
            y[k] = pairs[k].plus(z);
            y[k + n / 2] = pairs[k].moins(z);
        }
        return y;
    }

    static Complexe[] valeurs(long[] p, int n) {
        Complexe[] t = new Complexe[n];
        for (int i = 0; i < n; i++) t[i] = new Complexe(i < p.length ? p[i] : 0, 0);
        return fft(t, 0, 1, 1);
    }

    public static long[] fftMultiply(long[] a, long[] b) {
        int n = 1;
        while (n < 2 * Math.max(a.length, b.length)) n *= 2;
        Complexe[] va = valeurs(a, n), vb = valeurs(b, n);
        for (int i = 0; i < n; i++) va[i] = va[i].fois(vb[i]);
        Complexe[] t = fft(va, 0, 1, -1);
        long[] c = new long[a.length + b.length - 1];
        for (int i = 0; i < c.length; i++) c[i] = Math.round(t[i].re() / n);
        return c;
    }
}
