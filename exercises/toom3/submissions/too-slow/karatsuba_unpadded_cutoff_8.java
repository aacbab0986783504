import java.util.Arrays;

public class Produit {
    public static long[] toom3(long[] a, long[] b) {
        int n = Math.max(a.length, b.length), longueur = a.length + b.length - 1;
        long[] c = new long[2 * n + 2];
        if (n <= 8) {
            for (int i = 0; i < a.length; i++)
                for (int j = 0; j < b.length; j++) c[i + j] += a[i] * b[j];
            return Arrays.copyOf(c, longueur);
        }
        int h = (n + 1) / 2;
        long[] p = Arrays.copyOf(a, 2 * h), q = Arrays.copyOf(b, 2 * h);
        long[] a0 = Arrays.copyOf(p, h), a1 = Arrays.copyOfRange(p, h, 2 * h);
        long[] b0 = Arrays.copyOf(q, h), b1 = Arrays.copyOfRange(q, h, 2 * h);
        long[] bas = toom3(a0, b0), haut = toom3(a1, b1);
        for (int i = 0; i < h; i++) {
            a0[i] += a1[i];
            b0[i] += b1[i];
        }
        long[] milieu = toom3(a0, b0);
        for (int i = 0; i < 2 * h - 1; i++) {
            c[i] += bas[i];
            c[i + h] += milieu[i] - bas[i] - haut[i];
            c[i + 2 * h] += haut[i];
        }
        return Arrays.copyOf(c, longueur);
    }
}
