import java.util.Arrays;

class InversionCounter {
    static long inversions(long[] a) {
        if (a.length < 2) return 0;
        long[] left = Arrays.copyOfRange(a, 0, a.length / 2);
        long[] right = Arrays.copyOfRange(a, a.length / 2, a.length);
        long count = inversions(left) + inversions(right);
        int i = 0, j = 0;
        while (i + j < a.length) {
            if (j == right.length || (i < left.length && left[i] <= right[j])) {
                a[i + j] = left[i];
                i++;
            } else {
                a[i + j] = right[j];
                j++;
                count += left.length - i;
            }
        }
        return count;
    }
}
