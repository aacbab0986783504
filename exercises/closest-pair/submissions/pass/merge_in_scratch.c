#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int64_t x, y; } point;

static int by_x(const void *p, const void *q) { return ((const point *)p)->x - ((const point *)q)->x; }
static int64_t square(int64_t v) { return v * v; }

static int64_t solve(point *p, point *spare, size_t n)
{
    if (n < 2) return INT64_MAX;
    size_t h = n / 2, i = 0, j = h, strip = 0;
    int64_t line = p[h].x, best = solve(p, spare, h), right = solve(p + h, spare, n - h);
    if (right < best) best = right;
    for (size_t k = 0; k < n; k++) spare[k] = j == n || (i < h && p[i].y <= p[j].y) ? p[i++] : p[j++];
    memcpy(p, spare, n * sizeof *p);
    for (i = 0; i < n; i++) {
        if (square(p[i].x - line) >= best) continue;
        for (j = strip; j-- > 0 && square(p[i].y - spare[j].y) < best;) {
            int64_t d = square(p[i].x - spare[j].x) + square(p[i].y - spare[j].y);
            if (d < best) best = d;
        }
        spare[strip++] = p[i];
    }
    return best;
}

int64_t closest_pair(const int64_t (*p)[2], size_t n)
{
    point *all = malloc(2 * n * sizeof *all);
    for (size_t i = 0; i < n; i++) all[i] = (point){p[i][0], p[i][1]};
    qsort(all, n, sizeof *all, by_x);
    int64_t best = solve(all, all + n, n);
    free(all);
    return best;
}
