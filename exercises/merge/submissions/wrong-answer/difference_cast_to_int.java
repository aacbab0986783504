public class Merge {
    static int compare(long x, long y) {
        return (int) (x - y);
    }

    public static long[] merge(long[] a, long[] b) {
        long[] c = new long[a.length + b.length];
        int i = 0, j = 0, k = 0;
        while (i < a.length && j < b.length)
            c[k++] = compare(a[i], b[j]) <= 0 ? a[i++] : b[j++];
        System.arraycopy(a, i, c, k, a.length - i);
        System.arraycopy(b, j, c, k, b.length - j);
        return c;
    }
}
