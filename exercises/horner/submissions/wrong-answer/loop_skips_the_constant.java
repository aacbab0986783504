public class Horner {
    public static long horner(long[] a, long x, long m) {
        long value = 0;
        for (int i = a.length - 1; i > 0; i--)
            value = (value * x + a[i]) % m;
        return value;
    }
}
