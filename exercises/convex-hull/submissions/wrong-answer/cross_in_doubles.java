import java.util.Arrays;

class Solution {
    static double area(long[] a, long[] b, long[] c) {
        double ux = b[0] - a[0], uy = b[1] - a[1];
        double vx = c[0] - a[0], vy = c[1] - a[1];
        return ux * vy - uy * vx;
    }

    static long[][] convexHull(long[][] p) {
        long[][] s = p.clone();
        Arrays.sort(s, (u, v) -> Arrays.compare(u, v));
        int n = s.length, k = 0;
        if (Arrays.equals(s[0], s[n - 1])) return new long[][] {s[0]};
        long[][] h = new long[2 * n][];
        for (int i = 0; i < n; i++) {
            while (k >= 2 && area(h[k - 2], h[k - 1], s[i]) <= 0) k--;
            h[k++] = s[i];
        }
        for (int i = n - 2, t = k + 1; i >= 0; i--) {
            while (k >= t && area(h[k - 2], h[k - 1], s[i]) <= 0) k--;
            h[k++] = s[i];
        }
        return Arrays.copyOf(h, k - 1);
    }
}
