public class Factorielle {
    public static long factorial(int n, long m) {
        long[] table = new long[n + 1];
        table[0] = 1 % m;
        for (int i = 1; i <= n; i++) table[i] = table[i - 1] * i % m;
        return table[n];
    }
}
