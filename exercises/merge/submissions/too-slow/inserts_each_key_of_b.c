#include <stddef.h>
#include <stdint.h>

void merge(const int64_t *a, size_t na, const int64_t *b, size_t nb, int64_t *out)
{
    for (size_t i = 0; i < na; i++)
        out[i] = a[i];
    for (size_t j = 0; j < nb; j++) {
        size_t k = na + j;
        while (k > 0 && out[k - 1] > b[j]) {
            out[k] = out[k - 1];
            k--;
        }
        out[k] = b[j];
    }
}
