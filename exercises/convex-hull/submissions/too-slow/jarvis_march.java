import java.util.ArrayList;
import java.util.Arrays;

class Jarvis {
    static long far(long[] a, long[] b) {
        return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
    }

    static long[][] convexHull(long[][] p) {
        long[] first = p[0];
        for (long[] q : p) if (Arrays.compare(q, first) < 0) first = q;
        ArrayList<long[]> result = new ArrayList<>();
        long[] at = first;
        do {
            result.add(at);
            long[] next = at;
            for (long[] q : p) {
                long t = (next[0] - at[0]) * (q[1] - at[1]) - (next[1] - at[1]) * (q[0] - at[0]);
                if (t < 0 || (t == 0 && far(at, q) > far(at, next))) next = q;
            }
            at = next;
        } while (!Arrays.equals(at, first));
        return result.toArray(new long[0][]);
    }
}
