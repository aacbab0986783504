package ograde.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Stand-ins, as in Guard, that show the probe the comparisons which the library makes for a marked class. */
@SuppressWarnings({"rawtypes", "unchecked"})
public final class Keys {
    private Keys() {}

    /** The library's result for two values, reversed if they are keys that the adversary puts in the other order. */
    private static int settle(Object first, Object second, int result) {
        if (!(first instanceof Number && second instanceof Number)) return result;
        long left = ((Number) first).longValue(), right = ((Number) second).longValue();
        return Probe.order(left, right) == Long.compare(left, right) ? result : -result;
    }

    private static final class Watched implements Comparator {
        private final Comparator by;

        Watched(Comparator by) { this.by = by; }

        @Override public int compare(Object first, Object second) {
            return by == null ? Comparable$compareTo((Comparable) first, second) : Comparator$compare(by, first, second);
        }
    }

    public static int Integer$compare(int first, int second) { return Probe.order(first, second); }
    public static int Long$compare(long first, long second) { return Probe.order(first, second); }
    public static int Double$compare(double first, double second) { return settle(first, second, Double.compare(first, second)); }
    public static int Integer$compareTo(Integer first, Integer second) { return Comparable$compareTo(first, second); }
    public static int Long$compareTo(Long first, Long second) { return Comparable$compareTo(first, second); }
    public static int Double$compareTo(Double first, Double second) { return Comparable$compareTo(first, second); }
    public static int Comparable$compareTo(Comparable first, Object second) { return settle(first, second, first.compareTo(second)); }
    public static int Math$min(int first, int second) { return Probe.order(first, second) <= 0 ? first : second; }
    public static int Math$max(int first, int second) { return Probe.order(first, second) >= 0 ? first : second; }
    public static long Math$min(long first, long second) { return Probe.order(first, second) <= 0 ? first : second; }
    public static long Math$max(long first, long second) { return Probe.order(first, second) >= 0 ? first : second; }

    /** A student's own comparator is marked, and has settled its result. */
    public static int Comparator$compare(Comparator by, Object first, Object second) {
        int result = by.compare(first, second);
        return by.getClass().getClassLoader() == null ? settle(first, second, result) : result;
    }

    // Sorts
    public static void Arrays$sort(long[] a) { Arrays$sort(a, 0, a.length); }
    public static void Arrays$sort(int[] a) { Arrays$sort(a, 0, a.length); }
    public static void Arrays$sort(Object[] a) { Arrays.sort(a, new Watched(null)); }
    public static void Arrays$sort(Object[] a, int from, int to) { Arrays.sort(a, from, to, new Watched(null)); }
    public static void Collections$sort(List a) { a.sort(new Watched(null)); }
    public static void List$sort(List a, Comparator by) { a.sort(new Watched(by)); }
    public static void ArrayList$sort(ArrayList a, Comparator by) { a.sort(new Watched(by)); }

    public static void Arrays$sort(long[] a, int from, int to) {
        Long[] boxed = new Long[to - from];
        for (int i = from; i < to; i++) boxed[i - from] = a[i];
        Arrays$sort(boxed);
        for (int i = from; i < to; i++) a[i] = boxed[i - from];
    }

    public static void Arrays$sort(int[] a, int from, int to) {
        Integer[] boxed = new Integer[to - from];
        for (int i = from; i < to; i++) boxed[i - from] = a[i];
        Arrays$sort(boxed);
        for (int i = from; i < to; i++) a[i] = boxed[i - from];
    }
}
