#include <stddef.h>

void dragon_curve(size_t n, double ax, double ay, double bx, double by, double *out) {
    size_t last = (size_t)1 << n;
    out[0] = ax;
    out[1] = ay;
    out[2 * last] = bx;
    out[2 * last + 1] = by;
    for (size_t step = last; step > 1; step /= 2) {
        double side = 1;
        for (size_t i = 0; i < last; i += step, side = -side) {
            double *p = out + 2 * i, *c = p + step, *q = c + step;
            c[0] = (p[0] + q[0]) / 2 - side * (q[1] - p[1]) / 2;
            c[1] = (p[1] + q[1]) / 2 + side * (q[0] - p[0]) / 2;
        }
    }
}
