#include <complex>
#include <vector>
using Point = std::complex<double>;
using Table = std::vector<std::vector<double>>;

static void draw(size_t n, Point a, Point b, Point c, Table &all) {
    if (n == 0) {
        all.push_back({a.real(), a.imag(), b.real(), b.imag(), c.real(), c.imag()});
        return;
    }
    Point ab = (a + b) / 2.0, bc = (b + c) / 2.0, ca = (c + a) / 2.0;
    draw(n - 1, a, ab, ca, all);
    draw(n - 1, ab, b, bc, all);
    draw(n - 1, ca, bc, ab, all);
}

Table sierpinski(size_t n, double ax, double ay, double bx, double by, double cx, double cy) {
    Table all;
    draw(n, {ax, ay}, {bx, by}, {cx, cy}, all);
    return all;
}
