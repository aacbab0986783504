class Discs {
    static double[][] bubbles(int n, double x, double y, double r) {
        double[][] discs = new double[(2 << n) - 1][];
        for (int k = 1; k <= discs.length; k++) {
            double u = x, v = y, s = r;
            for (int bit = Integer.highestOneBit(k) / 2; bit > 0; bit /= 2) {
                if ((k & bit) == 0) u += 1.5 * s;
                else v -= 1.5 * s;
                s /= 2;
            }
            discs[k - 1] = new double[] {u, v, s};
        }
        return discs;
    }
}
