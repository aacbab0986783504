#include <vector>
using Points = std::vector<std::vector<double>>;

static void draw(int n, double ax, double ay, double bx, double by, Points &points) {
    if (n == 0) {
        points.push_back({bx, by});
        return;
    }
    double cx = (ax + bx) / 2 - (by - ay) / 2, cy = (ay + by) / 2 + (bx - ax) / 2;
    draw(n - 1, ax, ay, cx, cy, points);
    draw(n - 1, cx, cy, bx, by, points);
}

Points dragon_curve(int n, double ax, double ay, double bx, double by) {
    Points points{{ax, ay}};
    draw(n, ax, ay, bx, by, points);
    return points;
}
