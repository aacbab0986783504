import java.util.*;

class Discs {
    static void draw(int n, double x, double y, double r, List<double[]> discs) {
        double[] disc = {x, y, r};
        if (!discs.contains(disc)) discs.add(disc);
        if (n == 0) return;
        draw(n - 1, x + 1.5 * r, y, r / 2, discs);
        draw(n - 1, x, y - 1.5 * r, r / 2, discs);
    }

    static double[][] bubbles(int n, double x, double y, double r) {
        List<double[]> discs = new ArrayList<>();
        draw(n, x, y, r, discs);
        return discs.toArray(new double[0][]);
    }
}
