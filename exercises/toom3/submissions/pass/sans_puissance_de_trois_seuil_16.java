import java.util.Arrays;

public class Toom {
    static final int SEUIL = 16;

    static long[] evalue(long[] p, int k, int x) {
        long[] v = new long[k];
        for (int i = 0; i < k; i++) v[i] = p[i] + x * p[k + i] + x * x * p[2 * k + i];
        return v;
    }

    public static long[] toom3(long[] a, long[] b) {
        int n = Math.max(a.length, b.length), longueur = a.length + b.length - 1;
        if (n <= SEUIL) {
            long[] c = new long[longueur];
            for (int i = 0; i < a.length; i++)
                for (int j = 0; j < b.length; j++) c[i + j] += a[i] * b[j];
            return c;
        }
        int k = (n + 2) / 3;
        long[] p = Arrays.copyOf(a, 3 * k), q = Arrays.copyOf(b, 3 * k);
        long[] bas = toom3(Arrays.copyOf(p, k), Arrays.copyOf(q, k));
        long[] un = toom3(evalue(p, k, 1), evalue(q, k, 1));
        long[] moinsUn = toom3(evalue(p, k, -1), evalue(q, k, -1));
        long[] deux = toom3(evalue(p, k, 2), evalue(q, k, 2));
        long[] haut = toom3(Arrays.copyOfRange(p, 2 * k, 3 * k), Arrays.copyOfRange(q, 2 * k, 3 * k));
        long[] c = new long[6 * k];
        for (int i = 0; i < 2 * k - 1; i++) {
            long c2 = (un[i] + moinsUn[i]) / 2 - bas[i] - haut[i];
            long impairs = (un[i] - moinsUn[i]) / 2;
            long c3 = (deux[i] - bas[i] - 4 * c2 - 16 * haut[i] - 2 * impairs) / 6;
            c[i] += bas[i];
            c[i + k] += impairs - c3;
            c[i + 2 * k] += c2;
            c[i + 3 * k] += c3;
            c[i + 4 * k] += haut[i];
        }
        return Arrays.copyOf(c, longueur);
    }
}
