#include <string.h>

void dragon_curve(size_t n, double ax, double ay, double bx, double by, double *out) {
    size_t count = 2;
    out[0] = ax;
    out[1] = ay;
    out[2] = bx;
    out[3] = by;
    while (n--) {
        double side = 1;
        for (size_t i = 0; i + 1 < count; i += 2, side = -side) {
            double *p = out + 2 * i;
            memmove(p + 4, p + 2, 2 * (count - i - 1) * sizeof *p);
            count++;
            p[2] = (p[0] + p[4]) / 2 - side * (p[5] - p[1]) / 2;
            p[3] = (p[1] + p[5]) / 2 + side * (p[4] - p[0]) / 2;
        }
    }
}
