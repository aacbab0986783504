#include <stddef.h>
#include <stdint.h>

int64_t factorial(size_t n, int64_t m)
{
    int64_t product = 1 % m;
    for (size_t i = 2; i <= n; i++) {
        int64_t sum = 0;
        for (size_t j = 0; j < i; j++)
            sum = (sum + product) % m;
        product = sum;
    }
    return product;
}
