#include <stddef.h>
#include <stdint.h>

int64_t horner(const int64_t *a, size_t n, int64_t x, int64_t m)
{
    unsigned valeur = 0;
    while (n > 0) {
        valeur *= x;
        valeur += a[--n];
        valeur %= m;
    }
    return valeur;
}
