#include <stddef.h>
#include <stdint.h>

int64_t fibonacci(size_t n, int64_t m)
{
    int64_t a = 0, b = 1 % m;
    while (n--) {
        int64_t sum = (a + b) % m;
        a = b;
        b = sum;
    }
    return a;
}
