class Solution {
    static long inversions(long[] a) {
        return count(a, 0, a.length - 1);
    }

    private static long count(long[] a, int low, int high) {
        if (low >= high) return 0;
        int mid = (low + high) / 2;
        long result = count(a, low, mid) + count(a, mid + 1, high);
        long[] temp = new long[a.length];
        int i = low, j = mid + 1;
        for (int k = low; k <= high; k++) {
            if (j > high || (i <= mid && a[i] <= a[j])) {
                temp[k] = a[i++];
            } else {
                temp[k] = a[j++];
                result += mid - i + 1;
            }
        }
        for (int k = low; k <= high; k++) a[k] = temp[k];
        return result;
    }
}
