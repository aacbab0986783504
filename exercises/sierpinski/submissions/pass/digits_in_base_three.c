#include <stddef.h>

void sierpinski(size_t n, double ax, double ay, double bx, double by, double cx, double cy, double *out) {
    const double corners[6] = {ax, ay, bx, by, cx, cy};
    size_t total = 1;
    for (size_t i = 0; i < n; i++) total *= 3;
    for (size_t k = 0; k < total; k++, out += 6) {
        for (int j = 0; j < 6; j++) out[j] = corners[j];
        for (size_t i = 0, digits = k; i < n; i++, digits /= 3)
            for (int j = 0; j < 6; j++) out[j] = (out[j] + corners[2 * (digits % 3) + j % 2]) / 2;
    }
}
