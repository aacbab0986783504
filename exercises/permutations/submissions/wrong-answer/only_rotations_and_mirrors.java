import java.util.*;

class Arrangements {
    static long[][] permutations(long[] a) {
        int n = a.length;
        List<long[]> all = new ArrayList<>();
        for (int start = 0; start < n; start++) {
            long[] row = new long[n], mirror = new long[n];
            for (int i = 0; i < n; i++) row[i] = mirror[n - 1 - i] = a[(start + i) % n];
            all.add(row);
            if (n > 2) all.add(mirror);
        }
        return all.toArray(new long[0][]);
    }
}
