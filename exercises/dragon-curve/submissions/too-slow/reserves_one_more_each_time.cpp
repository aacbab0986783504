#include <vector>
using Points = std::vector<std::vector<double>>;

static void draw(size_t n, double ax, double ay, double bx, double by, int side, Points &points) {
    if (n == 0) {
        points.reserve(points.size() + 1);
        points.push_back({bx, by});
        return;
    }
    double cx = (ax + bx) / 2 - side * (by - ay) / 2, cy = (ay + by) / 2 + side * (bx - ax) / 2;
    draw(n - 1, ax, ay, cx, cy, 1, points);
    draw(n - 1, cx, cy, bx, by, -1, points);
}

Points dragon_curve(size_t n, double ax, double ay, double bx, double by) {
    Points points{{ax, ay}};
    draw(n, ax, ay, bx, by, 1, points);
    return points;
}
