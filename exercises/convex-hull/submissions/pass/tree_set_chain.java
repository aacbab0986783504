import java.util.*;

class Hull {
    static long cross(long[] o, long[] a, long[] b) {
        return (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
    }

    static List<long[]> chain(Iterable<long[]> pts) {
        List<long[]> c = new ArrayList<>();
        for (long[] q : pts) {
            while (c.size() >= 2 && cross(c.get(c.size() - 2), c.get(c.size() - 1), q) <= 0)
                c.remove(c.size() - 1);
            c.add(q);
        }
        c.remove(c.size() - 1);
        return c;
    }

    static long[][] convexHull(long[][] p) {
        TreeSet<long[]> set = new TreeSet<>(
            Comparator.<long[]>comparingLong(q -> q[0]).thenComparingLong(q -> q[1]));
        Collections.addAll(set, p);
        if (set.size() == 1) return new long[][] {set.first()};
        List<long[]> hull = chain(set);
        hull.addAll(chain(set.descendingSet()));
        return hull.toArray(new long[0][]);
    }
}
