#include <stddef.h>
#include <stdint.h>

void merge(const int64_t *a, size_t na, const int64_t *b, size_t nb, int64_t *out)
{
    size_t k = na + nb;
    while (k > 0) {
        if (nb == 0 || (na > 0 && a[na - 1] > b[nb - 1]))
            out[--k] = a[--na];
        else
            out[--k] = b[--nb];
    }
}
