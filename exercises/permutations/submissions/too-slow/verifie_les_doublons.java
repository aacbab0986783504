import java.util.*;

class Arrangements {
    static void remplir(long[] a, int k, List<long[]> toutes) {
        if (k == a.length) {
            for (long[] p : toutes) if (Arrays.equals(p, a)) return;
            toutes.add(a.clone());
        }
        for (int i = k; i < a.length; i++) {
            long[] b = a.clone();
            b[k] = a[i];
            b[i] = a[k];
            remplir(b, k + 1, toutes);
        }
    }

    static long[][] permutations(long[] a) {
        List<long[]> toutes = new ArrayList<>();
        remplir(a, 0, toutes);
        return toutes.toArray(new long[0][]);
    }
}
