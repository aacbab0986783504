#include <complex.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

static void fft(double complex *t, size_t n, int sign)
{
    for (size_t i = 1, j = 0; i < n; i++) {
        size_t bit = n / 2;
        for (; j & bit; bit /= 2)
            j ^= bit;
        j ^= bit;
        if (i < j) {
            double complex z = t[i];
            t[i] = t[j];
            t[j] = z;
        }
    }
    for (size_t half = 1; half < n; half *= 2)
        for (size_t k = 0; k < half; k++) {
            double complex w = cexp(sign * I * M_PI * k / half);
            for (size_t i = k; i < n; i += 2 * half) {
                double complex z = w * t[i + half];
                t[i + half] = t[i] - z;
                t[i] += z;
            }
        }
}

void fft_multiply(const int64_t *a, size_t na, const int64_t *b, size_t nb, int64_t *out)
{
    size_t n = 1;
    while (n < na + nb - 1)
        n *= 2;
    double complex *fa = calloc(n, sizeof *fa), *fb = calloc(n, sizeof *fb);
    for (size_t i = 0; i < na; i++) fa[i] = a[i];
    for (size_t i = 0; i < nb; i++) fb[i] = b[i];
    fft(fa, n, 1);
    fft(fb, n, 1);
    for (size_t i = 0; i < n; i++) fa[i] *= fb[i];
    fft(fa, n, -1);
    for (size_t i = 0; i < na + nb - 1; i++) out[i] = (int64_t)(creal(fa[i]) / n + 0.5);
    free(fa);
    free(fb);
}
