#include <stddef.h>
#include <stdint.h>

int64_t horner(const int64_t *a, size_t n, int64_t x, int64_t m)
{
    int64_t sum = 0;
    for (size_t i = 0; i < n; i++) {
        int64_t term = a[i];
        for (size_t j = 0; j < i; j++)
            term = term * x % m;
        sum = (sum + term) % m;
    }
    return sum;
}
