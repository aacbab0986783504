#include <stddef.h>
#include <stdint.h>

int64_t factorial(size_t n, int64_t m)
{
    int64_t product = 1 % m;
    for (size_t i = 2; i <= n && product != 0; i++)
        product = product * (int64_t)i % m;
    return product;
}
