#include <stdint.h>
#include <string.h>

/* a = a * b */
static void multiply(int64_t *a, const int64_t *b, size_t d, int64_t m)
{
    int64_t c[9] = {0};
    for (size_t i = 0; i < d; i++)
        for (size_t j = 0; j < d; j++)
            for (size_t k = 0; k < d; k++)
                c[i * d + j] = (c[i * d + j] + a[i * d + k] * b[k * d + j]) % m;
    memcpy(a, c, d * d * sizeof *a);
}

void matrix_power(const int64_t *a, size_t na, int64_t n, int64_t m, int64_t *out)
{
    int64_t base[9];
    memcpy(base, a, na * na * sizeof *a);
    for (size_t i = 0; i < na; i++)
        out[i * na + i] = 1 % m;
    for (; n > 0; n /= 2) {
        if (n % 2)
            multiply(out, base, na, m);
        multiply(base, base, na, m);
    }
}
