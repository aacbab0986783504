public class InverseFft {
    static double[][] transform(double[][] y, int start, int step) {
        int n = y.length / step;
        if (n == 1) return new double[][] {y[start].clone()};
        double[][] even = transform(y, start, 2 * step);
        double[][] odd = transform(y, start + step, 2 * step);
        double[][] a = new double[n][];
        for (int j = 0; j < n / 2; j++) {
            double angle = -2 * Math.PI * j / n;
            double cos = Math.cos(angle), sin = Math.sin(angle);
            double re = cos * odd[j][0] - sin * odd[j][1];
            double im = sin * odd[j][0] + cos * odd[j][1];
            a[j] = new double[] {even[j][0] + re, even[j][1] + im};
            a[j + n / 2] = new double[] {even[j][0] - re, even[j][1] - im};
        }
        return a;
    }

    public static double[][] inverseFft(double[][] y) {
        double[][] a = transform(y, 0, 1);
        for (double[] z : a) z[0] /= y.length;
        return a;
    }
}
