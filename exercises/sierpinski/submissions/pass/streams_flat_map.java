import java.util.Arrays;
import java.util.stream.*;

class Triangles {
    static double[] part(double[] t, int corner) {
        double[] small = new double[6];
        for (int j = 0; j < 6; j++) small[j] = (t[j] + t[2 * corner + j % 2]) / 2;
        return small;
    }

    static double[][] sierpinski(int n, double ax, double ay, double bx, double by, double cx, double cy) {
        if (n == 0) return new double[][] {{ax, ay, bx, by, cx, cy}};
        return Arrays.stream(sierpinski(n - 1, ax, ay, bx, by, cx, cy))
            .flatMap(t -> IntStream.range(0, 3).mapToObj(corner -> part(t, corner)))
            .toArray(double[][]::new);
    }
}
