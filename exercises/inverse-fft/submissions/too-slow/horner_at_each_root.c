#include <complex.h>
#include <math.h>
#include <stddef.h>

void inverse_fft(const double complex *y, size_t n, double complex *out)
{
    for (size_t j = 0; j < n; j++) {
        double complex w = cexp(-2 * I * M_PI * j / n), value = 0;
        for (size_t k = n; k-- > 0;)
            value = value * w + y[k];
        out[j] = value / n;
    }
}
