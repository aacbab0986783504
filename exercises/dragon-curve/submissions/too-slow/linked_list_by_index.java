import java.util.*;

class Dragon {
    static double[][] dragonCurve(int n, double ax, double ay, double bx, double by) {
        List<double[]> points = new LinkedList<>();
        points.add(new double[] {ax, ay});
        points.add(new double[] {bx, by});
        for (int level = 0; level < n; level++) {
            int side = 1;
            for (int i = 0; i + 1 < points.size(); i += 2, side = -side) {
                double[] p = points.get(i), q = points.get(i + 1);
                points.add(i + 1, new double[] {
                    (p[0] + q[0]) / 2 - side * (q[1] - p[1]) / 2,
                    (p[1] + q[1]) / 2 + side * (q[0] - p[0]) / 2});
            }
        }
        return points.toArray(new double[0][]);
    }
}
