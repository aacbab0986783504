#include <stddef.h>
#include <stdint.h>

static int64_t *remplir(int64_t *a, size_t n, size_t k, int64_t *ligne) {
    if (k == n) {
        for (size_t i = 0; i < n; i++) ligne[i] = a[i];
        return ligne + n;
    }
    for (size_t i = k; i < n; i++) {
        int64_t t = a[k];
        a[k] = a[i];
        a[i] = t;
        ligne = remplir(a, n, k + 1, ligne);
    }
    return ligne;
}

void permutations(int64_t *a, size_t n, int64_t *out) {
    remplir(a, n, 0, out);
}
