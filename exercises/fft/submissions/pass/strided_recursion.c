#include <complex.h>
#include <math.h>
#include <stddef.h>

static void transform(const double complex *a, size_t n, size_t stride, double complex *y)
{
    if (n == 1) {
        y[0] = a[0];
        return;
    }
    transform(a, n / 2, 2 * stride, y);
    transform(a + stride, n / 2, 2 * stride, y + n / 2);
    for (size_t k = 0; k < n / 2; k++) {
        double complex even = y[k], odd = cexp(2 * M_PI * I * k / n) * y[k + n / 2];
        y[k] = even + odd;
        y[k + n / 2] = even - odd;
    }
}

void fft(const double complex *a, size_t n, double complex *out) { transform(a, n, 1, out); }
