#include <stddef.h>

static double *dessiner(size_t n, double x, double y, double r, double *p) {
    *p++ = x;
    *p++ = y;
    *p++ = r;
    if (n == 0) return p;
    p = dessiner(n - 1, x + 3 / 2 * r, y, r / 2, p);
    return dessiner(n - 1, x, y - 3 / 2 * r, r / 2, p);
}

void bubbles(size_t n, double x, double y, double r, double *out) {
    dessiner(n, x, y, r, out);
}
