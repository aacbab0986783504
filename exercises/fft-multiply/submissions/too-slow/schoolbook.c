#include <stddef.h>
#include <stdint.h>

void fft_multiply(const int64_t *a, size_t na, const int64_t *b, size_t nb, int64_t *out)
{
    for (size_t i = 0; i < na; i++)
        for (size_t j = 0; j < nb; j++)
            out[i + j] += a[i] * b[j];
}
