#include <stddef.h>

/* Cell (i, j) of the grid is filled when i and j share no bit: 4^n cells to try. */
void sierpinski(size_t n, double ax, double ay, double bx, double by, double cx, double cy, double *out) {
    size_t side = (size_t)1 << n;
    double ux = (bx - ax) / side, uy = (by - ay) / side;
    double vx = (cx - ax) / side, vy = (cy - ay) / side;
    for (size_t i = 0; i < side; i++)
        for (size_t j = 0; j < side; j++) {
            int filled = 1;
            for (size_t bit = 0; bit < n; bit++)
                if ((i >> bit) % 2 && (j >> bit) % 2) filled = 0;
            if (!filled) continue;
            double x = ax + i * ux + j * vx, y = ay + i * uy + j * vy;
            double t[6] = {x, y, x + ux, y + uy, x + vx, y + vy};
            for (int k = 0; k < 6; k++) *out++ = t[k];
        }
}
