import java.util.Arrays;

class KthKey {
    static long kthOfTwo(long[] a, long[] b, int k) {
        if (a.length == 0) return b[k - 1];
        if (b.length == 0) return a[k - 1];
        if (k == 1) return Math.min(a[0], b[0]);
        int i = Math.min(a.length, k / 2);
        int j = Math.min(b.length, k / 2);
        if (a[i - 1] < b[j - 1]) {
            return kthOfTwo(Arrays.copyOfRange(a, i, a.length), b, k - i);
        }
        return kthOfTwo(a, Arrays.copyOfRange(b, j, b.length), k - j);
    }
}
