class Dragon {
    // Remplit les points entre les indices a et b ; a peut être après b.
    static void remplir(double[][] points, int a, int b) {
        if (Math.abs(b - a) < 2) return;
        double[] p = points[a], q = points[b];
        int c = (a + b) / 2;
        points[c] = new double[] {(p[0] + q[0]) / 2 - (q[1] - p[1]) / 2, (p[1] + q[1]) / 2 + (q[0] - p[0]) / 2};
        remplir(points, a, c);
        remplir(points, b, c);
    }

    static double[][] dragonCurve(int n, double ax, double ay, double bx, double by) {
        double[][] points = new double[(1 << n) + 1][];
        points[0] = new double[] {ax, ay};
        points[1 << n] = new double[] {bx, by};
        remplir(points, 0, 1 << n);
        return points;
    }
}
