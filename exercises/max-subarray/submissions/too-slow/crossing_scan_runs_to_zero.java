class Solution {
    static long[] maxSubarray(long[] a) {
        return find(a, 0, a.length);
    }

    static long[] find(long[] a, int lo, int hi) {
        if (hi - lo == 1) return new long[] {lo, hi, a[lo]};
        int mid = (lo + hi) / 2, from = mid, to = mid;
        long left = Long.MIN_VALUE, right = Long.MIN_VALUE, sum = 0;
        for (int i = mid - 1; i >= 0; i--) {
            sum += a[i];
            if (sum > left) { left = sum; from = i; }
        }
        sum = 0;
        for (int j = mid; j < hi; j++) {
            sum += a[j];
            if (sum > right) { right = sum; to = j + 1; }
        }
        long[] best = {from, to, left + right};
        long[] l = find(a, lo, mid), r = find(a, mid, hi);
        if (l[2] > best[2]) best = l;
        if (r[2] > best[2]) best = r;
        return best;
    }
}
