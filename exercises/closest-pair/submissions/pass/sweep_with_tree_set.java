import java.util.*;

public class Sweep {
    static long closestPair(long[][] p) {
        Arrays.sort(p, Comparator.comparingLong(q -> q[0]));
        TreeSet<long[]> near = new TreeSet<>((q, r) -> q[1] != r[1] ? Long.compare(q[1], r[1]) : Long.compare(q[0], r[0]));
        long best = Long.MAX_VALUE;
        for (int i = 0, oldest = 0; i < p.length && best > 0; i++) {
            long reach = (long) Math.sqrt(best) + 1, x = p[i][0], y = p[i][1];
            while (x - p[oldest][0] > reach) near.remove(p[oldest++]);
            for (long[] q : near.subSet(new long[] {x - reach, y - reach}, new long[] {x + reach, y + reach})) {
                best = Math.min(best, (q[0] - x) * (q[0] - x) + (q[1] - y) * (q[1] - y));
            }
            near.add(p[i]);
        }
        return best;
    }
}
