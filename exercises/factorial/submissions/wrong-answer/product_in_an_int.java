public class Factorial {
    public static long factorial(int n, long m) {
        int product = 1;
        for (int i = 2; i <= n; i++) product = (int) (product * i % m);
        return product % m;
    }
}
