class SelfTest {
    static long fibonacci(int n, long m) {
        long a = 0, b = 1 % m;
        while (n-- > 0) {
            long sum = (a + b) % m;
            a = b;
            b = sum;
        }
        return a;
    }
}
