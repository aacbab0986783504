import java.util.*;

class Triangles {
    static void draw(int n, double ax, double ay, double bx, double by, double cx, double cy, List<double[]> all) {
        if (n <= 1) {
            all.add(new double[] {ax, ay, bx, by, cx, cy});
            return;
        }
        draw(n - 1, ax, ay, (ax + bx) / 2, (ay + by) / 2, (ax + cx) / 2, (ay + cy) / 2, all);
        draw(n - 1, bx, by, (ax + bx) / 2, (ay + by) / 2, (bx + cx) / 2, (by + cy) / 2, all);
        draw(n - 1, cx, cy, (ax + cx) / 2, (ay + cy) / 2, (bx + cx) / 2, (by + cy) / 2, all);
    }

    static double[][] sierpinski(int n, double ax, double ay, double bx, double by, double cx, double cy) {
        List<double[]> all = new ArrayList<>();
        draw(n, ax, ay, bx, by, cx, cy, all);
        return all.toArray(new double[0][]);
    }
}
