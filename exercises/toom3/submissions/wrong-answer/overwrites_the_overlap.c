#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* n is a power of three; c holds 2n zeros */
static void product(const int64_t *a, const int64_t *b, size_t n, int64_t *c)
{
    if (n <= 3) {
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++)
                c[i + j] += a[i] * b[j];
        return;
    }
    static const int weight[5][3] = {{1, 0, 0}, {1, 1, 1}, {1, -1, 1}, {1, 2, 4}, {0, 0, 1}};
    size_t k = n / 3;
    int64_t *p = calloc(12 * k, sizeof *p), *q = p + k, *r = q + k;
    for (int point = 0; point < 5; point++) {
        const int *w = weight[point];
        for (size_t i = 0; i < k; i++) {
            p[i] = w[0] * a[i] + w[1] * a[k + i] + w[2] * a[2 * k + i];
            q[i] = w[0] * b[i] + w[1] * b[k + i] + w[2] * b[2 * k + i];
        }
        product(p, q, k, r + 2 * k * point);
    }
    for (size_t i = 0; i < 2 * k; i++) {
        int64_t c0 = r[i], one = r[2 * k + i], minus = r[4 * k + i];
        int64_t two = r[6 * k + i], c4 = r[8 * k + i];
        int64_t c2 = (one + minus) / 2 - c0 - c4, odd = (one - minus) / 2;
        int64_t c3 = ((two - c0 - 4 * c2 - 16 * c4) / 2 - odd) / 3;
        c[i] += c0;
        c[k + i] += odd - c3;
        c[2 * k + i] = c2;
        c[3 * k + i] += c3;
        c[4 * k + i] += c4;
    }
    free(p);
}

void toom3(const int64_t *a, size_t na, const int64_t *b, size_t nb, int64_t *out)
{
    size_t n = 1;
    while (n < na || n < nb)
        n *= 3;
    int64_t *space = calloc(4 * n, sizeof *space);
    memcpy(space, a, na * sizeof *a);
    memcpy(space + n, b, nb * sizeof *b);
    product(space, space + n, n, space + 2 * n);
    memcpy(out, space + 2 * n, (na + nb - 1) * sizeof *out);
    free(space);
}
