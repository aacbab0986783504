#include <stddef.h>

void bubbles(size_t n, double x, double y, double r, double *out) {
    double *row = out;
    while (row[2] != 0) row += 3;
    row[0] = x;
    row[1] = y;
    row[2] = r;
    if (n > 0) {
        bubbles(n - 1, x + 1.5 * r, y, r / 2, out);
        bubbles(n - 1, x, y - 1.5 * r, r / 2, out);
    }
}
