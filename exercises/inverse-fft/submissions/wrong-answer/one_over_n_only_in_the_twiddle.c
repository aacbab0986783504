#include <complex.h>
#include <math.h>
#include <stddef.h>

static void transforme(const double complex *y, size_t n, size_t pas, double complex *a)
{
    if (n == 1) {
        a[0] = y[0];
        return;
    }
    transforme(y, n / 2, 2 * pas, a);
    transforme(y + pas, n / 2, 2 * pas, a + n / 2);
    double complex racine = cexp(-2 * I * M_PI / n) / n, w = 1;
    for (size_t j = 0; j < n / 2; j++) {
        double complex pair = a[j], impair = w * a[j + n / 2];
        a[j] = pair + impair;
        a[j + n / 2] = pair - impair;
        w *= racine;
    }
}

void inverse_fft(const double complex *y, size_t n, double complex *out)
{
    transforme(y, n, 1, out);
}
