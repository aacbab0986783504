#include <stddef.h>

typedef struct { double x, y; } Point;

static Point milieu(Point p, Point q) {
    return (Point){(p.x + q.x) / 2, (p.y + q.y) / 2};
}

static void tracer(size_t n, Point a, Point b, Point c, double *out, size_t k) {
    if (n == 0) {
        double t[6] = {a.x, a.y, b.x, b.y, c.x, c.y};
        for (int j = 0; j < 6; j++) out[6 * k + j] = t[j];
        return;
    }
    tracer(n - 1, a, milieu(a, b), milieu(a, c), out, k);
    tracer(n - 1, b, milieu(b, c), milieu(b, a), out, k + 1);
    tracer(n - 1, c, milieu(c, a), milieu(c, b), out, k + 2);
}

void sierpinski(size_t n, double ax, double ay, double bx, double by, double cx, double cy, double *out) {
    tracer(n, (Point){ax, ay}, (Point){bx, by}, (Point){cx, cy}, out, 0);
}
