#include <stddef.h>
#include <stdint.h>

int64_t factorial(size_t n, int64_t m)
{
    uint64_t product = 1;
    for (size_t i = 2; i <= n; i++)
        product *= i;
    return product % m;
}
