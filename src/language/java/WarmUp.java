import java.math.BigInteger;
import java.util.*;
import java.util.concurrent.ThreadLocalRandom;

/** A merge sort, beside a little of everything that students' code tends to use. */
class WarmUp {
    private static final Random RANDOM = new Random();

    private static class Point implements Comparable<Point> {
        final double x;

        Point(double x) {
            this.x = x;
        }

        public int compareTo(Point other) {
            return Double.compare(x, other.x);
        }
    }

    private static String useLibrary(int n) {
        List<Long> list = new ArrayList<>();
        Map<Integer, Point> map = new HashMap<>();
        int[][] grid = new int[2][n];
        for (int i = 0; i < n; i++) {
            list.add((long) RANDOM.nextInt(n) * ThreadLocalRandom.current().nextInt(1000) % 997 / 3);
            map.put(i, new Point(Math.sqrt(i) * Math.random() + Math.pow(i, 2) / Math.cos(i)));
            grid[i & 1][i] = Math.max(i << 1, i >>> 1) * i % 7;
        }
        StringBuilder text = new StringBuilder().append(map.get(0).compareTo(map.get(n - 1)));
        for (long item : list.subList(0, n / 2)) text.append(item);
        Comparator<Point> order = (first, second) -> first.compareTo(second);
        try {
            return text + " " + order.compare(map.get(0), map.get(0)) + grid[0].clone()[n];
        } catch (ArrayIndexOutOfBoundsException expected) {
            return BigInteger.valueOf(n).shiftLeft(70).add(BigInteger.TEN).toString();
        }
    }

    private static long[] sort(long[] a) {
        if (a.length < 2) return a;
        long[] left = sort(Arrays.copyOf(a, a.length / 2)), right = sort(Arrays.copyOfRange(a, a.length / 2, a.length));
        long[] merged = new long[a.length];
        int i = 0, j = 0;
        while (i < left.length && j < right.length) merged[i + j] = left[i] <= right[j] ? left[i++] : right[j++];
        System.arraycopy(left, i, merged, i + j, left.length - i);
        System.arraycopy(right, j, merged, left.length + j, right.length - j);
        return merged;
    }

    static long[] mergeSort(long[] a) {
        useLibrary(20);
        return sort(a);
    }
}
