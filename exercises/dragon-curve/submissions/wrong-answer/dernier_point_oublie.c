#include <stddef.h>

static double *tracer(size_t n, double ax, double ay, double bx, double by, int sens, double *p) {
    if (n == 0) {
        p[0] = ax;
        p[1] = ay;
        return p + 2;
    }
    double cx = (ax + bx) / 2 - sens * (by - ay) / 2;
    double cy = (ay + by) / 2 + sens * (bx - ax) / 2;
    p = tracer(n - 1, ax, ay, cx, cy, 1, p);
    return tracer(n - 1, cx, cy, bx, by, -1, p);
}

void dragon_curve(size_t n, double ax, double ay, double bx, double by, double *out) {
    tracer(n, ax, ay, bx, by, 1, out);
}
