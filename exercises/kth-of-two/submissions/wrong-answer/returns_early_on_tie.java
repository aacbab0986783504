class Kth {
    static long kthOfTwo(long[] a, long[] b, int k) {
        int i = 0, j = 0;
        while (i < a.length && j < b.length && k > 1) {
            int p = Math.min(k / 2, a.length - i);
            int q = Math.min(k / 2, b.length - j);
            long x = a[i + p - 1], y = b[j + q - 1];
            if (x == y) return x;
            if (x < y) { i += p; k -= p; }
            else { j += q; k -= q; }
        }
        if (i == a.length) return b[j + k - 1];
        if (j == b.length) return a[i + k - 1];
        return Math.min(a[i], b[j]);
    }
}
