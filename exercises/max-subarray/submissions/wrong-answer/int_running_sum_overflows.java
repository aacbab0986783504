class Kadane {
    static long[] maxSubarray(long[] a) {
        int best = Integer.MIN_VALUE, current = 0;
        int start = 0, lo = 0, hi = 0;
        for (int i = 0; i < a.length; i++) {
            if (current < 0) {
                current = 0;
                start = i;
            }
            current += a[i];
            if (current > best) {
                best = current;
                lo = start;
                hi = i + 1;
            }
        }
        return new long[] {lo, hi, best};
    }
}
