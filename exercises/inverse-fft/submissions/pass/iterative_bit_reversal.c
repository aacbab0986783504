#include <complex.h>
#include <math.h>
#include <stddef.h>

void inverse_fft(const double complex *y, size_t n, double complex *out)
{
    for (size_t i = 0; i < n; i++) {
        size_t reversed = 0;
        for (size_t bit = 1; bit < n; bit *= 2)
            reversed = 2 * reversed + ((i & bit) != 0);
        out[reversed] = y[i] / n;
    }
    for (size_t half = 1; half < n; half *= 2)
        for (size_t j = 0; j < half; j++) {
            double complex w = cexp(-I * M_PI * j / half);
            for (size_t i = j; i < n; i += 2 * half) {
                double complex t = w * out[i + half];
                out[i + half] = out[i] - t;
                out[i] += t;
            }
        }
}
