import java.util.*;

class Arrangements {
    static void extend(long[] a, boolean[] used, long[] row, int k, List<long[]> all) {
        if (k == a.length) all.add(row.clone());
        for (int i = 0; i < a.length; i++) {
            if (used[i]) continue;
            used[i] = true;
            row[k] = a[i];
            extend(a, used, row, k + 1, all);
            used[i] = false;
        }
    }

    static long[][] permutations(long[] a) {
        List<long[]> all = new ArrayList<>();
        extend(a, new boolean[a.length], new long[a.length], 0, all);
        return all.toArray(new long[0][]);
    }
}
