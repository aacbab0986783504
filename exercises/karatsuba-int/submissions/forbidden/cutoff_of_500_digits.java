import java.math.BigInteger;

public class Karatsuba {
    static BigInteger karatsubaInt(BigInteger x, BigInteger y) {
        int n = Math.max(x.toString().length(), y.toString().length());
        if (n <= 500) return x.multiply(y);
        int m = n / 2;
        BigInteger base = BigInteger.TEN.pow(m);
        BigInteger[] a = x.divideAndRemainder(base), b = y.divideAndRemainder(base);
        BigInteger low = karatsubaInt(a[1], b[1]), high = karatsubaInt(a[0], b[0]);
        BigInteger middle = karatsubaInt(a[0].add(a[1]), b[0].add(b[1])).subtract(low).subtract(high);
        return high.multiply(base).add(middle).multiply(base).add(low);
    }
}
