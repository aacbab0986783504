#include <stddef.h>
#include <stdint.h>

int64_t horner(const int64_t *a, size_t n, int64_t x, int64_t m)
{
    if (n == 0)
        return 0;
    return (a[0] + x * horner(a + 1, n - 1, x, m)) % m;
}
