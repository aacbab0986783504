class Solution {
    static long kthOfTwo(long[] a, long[] b, int k) {
        int low = Math.max(0, k - b.length), high = Math.min(k, a.length);
        while (true) {
            int cutA = (low + high) >>> 1, cutB = k - cutA;
            long leftA = cutA == 0 ? Long.MIN_VALUE : a[cutA - 1];
            long leftB = cutB == 0 ? Long.MIN_VALUE : b[cutB - 1];
            long rightA = cutA == a.length ? Long.MAX_VALUE : a[cutA];
            long rightB = cutB == b.length ? Long.MAX_VALUE : b[cutB];
            if (leftA > rightB) high = cutA - 1;
            else if (leftB > rightA) low = cutA + 1;
            else return Math.max(leftA, leftB);
        }
    }
}
