class Inversions {
    static long inversions(long[] a) {
        return sort(a, new long[a.length], 0, a.length);
    }

    static int sort(long[] a, long[] aux, int lo, int hi) {
        if (hi - lo <= 1) return 0;
        int mid = lo + (hi - lo) / 2;
        int inv = sort(a, aux, lo, mid) + sort(a, aux, mid, hi);
        System.arraycopy(a, lo, aux, lo, hi - lo);
        int p = lo, q = mid;
        for (int k = lo; k < hi; k++) {
            if (p == mid) a[k] = aux[q++];
            else if (q == hi || aux[p] <= aux[q]) a[k] = aux[p++];
            else {
                a[k] = aux[q++];
                inv += mid - p;
            }
        }
        return inv;
    }
}
