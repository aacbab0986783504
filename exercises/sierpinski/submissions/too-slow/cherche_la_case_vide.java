class Triangles {
    static void tracer(int n, double[] t, double[][] figure) {
        if (n == 0) {
            int i = 0;
            while (figure[i] != null) i++;
            figure[i] = t;
            return;
        }
        for (int sommet = 0; sommet < 3; sommet++) {
            double[] petit = new double[6];
            for (int j = 0; j < 6; j++) petit[j] = (t[j] + t[2 * sommet + j % 2]) / 2;
            tracer(n - 1, petit, figure);
        }
    }

    static double[][] sierpinski(int n, double ax, double ay, double bx, double by, double cx, double cy) {
        double[][] figure = new double[(int) Math.pow(3, n)][];
        tracer(n, new double[] {ax, ay, bx, by, cx, cy}, figure);
        return figure;
    }
}
