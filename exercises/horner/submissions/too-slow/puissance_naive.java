public class Polynome {
    static long puissance(long x, int k, long m) {
        long p = 1;
        while (k-- > 0) p = p * x % m;
        return p;
    }

    public static long horner(long[] a, long x, long m) {
        long somme = 0;
        for (int i = 0; i < a.length; i++)
            somme = (somme + a[i] * puissance(x, i, m)) % m;
        return somme;
    }
}
