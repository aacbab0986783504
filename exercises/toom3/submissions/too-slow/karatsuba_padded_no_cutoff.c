#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* n is a power of two; c has 2n cells and work has 4n */
static void karatsuba(const int64_t *a, const int64_t *b, size_t n, int64_t *c, int64_t *work)
{
    if (n == 1) {
        c[0] = a[0] * b[0];
        c[1] = 0;
        return;
    }
    size_t h = n / 2;
    int64_t *sa = work, *sb = work + h, *mid = work + n;
    for (size_t i = 0; i < h; i++) {
        sa[i] = a[i] + a[h + i];
        sb[i] = b[i] + b[h + i];
    }
    karatsuba(a, b, h, c, work + 2 * n);
    karatsuba(a + h, b + h, h, c + n, work + 2 * n);
    karatsuba(sa, sb, h, mid, work + 2 * n);
    for (size_t i = 0; i < n; i++) mid[i] -= c[i] + c[n + i];
    for (size_t i = 0; i < n; i++) c[h + i] += mid[i];
}

void toom3(const int64_t *a, size_t na, const int64_t *b, size_t nb, int64_t *out)
{
    size_t n = 1;
    while (n < na || n < nb)
        n *= 2;
    int64_t *space = calloc(8 * n, sizeof *space);
    memcpy(space, a, na * sizeof *a);
    memcpy(space + n, b, nb * sizeof *b);
    karatsuba(space, space + n, n, space + 2 * n, space + 4 * n);
    memcpy(out, space + 2 * n, (na + nb - 1) * sizeof *out);
    free(space);
}
