import java.util.*;

class Bulles {
    static void dessiner(int n, double x, double y, double r, List<double[]> disques) {
        disques.add(new double[] {x, y, r});
        if (n == 0) return;
        x += 1.5 * r;
        dessiner(n - 1, x, y, r / 2, disques);
        y -= 1.5 * r;
        dessiner(n - 1, x, y, r / 2, disques);
    }

    static double[][] bubbles(int n, double x, double y, double r) {
        List<double[]> disques = new ArrayList<>();
        dessiner(n, x, y, r, disques);
        return disques.toArray(new double[0][]);
    }
}
