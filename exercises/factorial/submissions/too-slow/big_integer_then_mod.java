import java.math.BigInteger;

public class Factorial {
    public static long factorial(int n, long m) {
        BigInteger product = BigInteger.ONE;
        for (int i = 2; i <= n; i++) product = product.multiply(BigInteger.valueOf(i));
        return product.mod(BigInteger.valueOf(m)).longValue();
    }
}
