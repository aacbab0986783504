public class Horner {
    // P(x) = Even(x^2) + x Odd(x^2)
    static long eval(long[] a, int start, int step, long x, long m) {
        if (start + step >= a.length) return a[start] % m;
        long square = x * x % m;
        long even = eval(a, start, 2 * step, square, m);
        long odd = eval(a, start + step, 2 * step, square, m);
        return (even + x * odd) % m;
    }

    public static long horner(long[] a, long x, long m) {
        return eval(a, 0, 1, x, m);
    }
}
