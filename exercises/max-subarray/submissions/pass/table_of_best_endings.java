class MaxSubarray {
    static long[] maxSubarray(long[] a) {
        int n = a.length;
        long[] dp = new long[n];
        dp[0] = a[0];
        int end = 0;
        for (int i = 1; i < n; i++) {
            dp[i] = Math.max(a[i], dp[i - 1] + a[i]);
            if (dp[i] > dp[end]) end = i;
        }
        int start = end;
        while (dp[start] != a[start]) start--;
        return new long[] {start, end + 1, dp[end]};
    }

    public static void main(String[] args) {
        System.out.println(maxSubarray(new long[] {2, -5, 3, -1, 4, -2})[2]);
    }
}
