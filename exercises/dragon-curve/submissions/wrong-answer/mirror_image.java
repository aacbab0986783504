import java.util.*;

class Dragon {
    static void draw(int n, double ax, double ay, double bx, double by, int side, List<double[]> points) {
        if (n == 0) {
            points.add(new double[] {bx, by});
            return;
        }
        double cx = (ax + bx) / 2 + side * (by - ay) / 2, cy = (ay + by) / 2 - side * (bx - ax) / 2;
        draw(n - 1, ax, ay, cx, cy, 1, points);
        draw(n - 1, cx, cy, bx, by, -1, points);
    }

    static double[][] dragonCurve(int n, double ax, double ay, double bx, double by) {
        List<double[]> points = new ArrayList<>();
        points.add(new double[] {ax, ay});
        draw(n, ax, ay, bx, by, 1, points);
        return points.toArray(new double[0][]);
    }
}
