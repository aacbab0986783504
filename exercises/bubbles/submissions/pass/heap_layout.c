#include <stddef.h>

/* Disc i has the children 2i + 1 and 2i + 2. */
void bubbles(size_t n, double x, double y, double r, double *out) {
    size_t total = ((size_t)2 << n) - 1;
    out[0] = x;
    out[1] = y;
    out[2] = r;
    for (size_t i = 1; i < total; i++) {
        const double *parent = out + 3 * ((i - 1) / 2);
        out[3 * i] = parent[0] + (i % 2 ? 1.5 * parent[2] : 0);
        out[3 * i + 1] = parent[1] - (i % 2 ? 0 : 1.5 * parent[2]);
        out[3 * i + 2] = parent[2] / 2;
    }
}
