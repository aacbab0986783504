#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static bool distinct(const size_t *index, size_t n) {
    bool ok = true;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            if (index[i] == index[j]) ok = false;
    return ok;
}

void permutations(int64_t *a, size_t n, int64_t *out) {
    size_t index[n], k;
    for (k = 0; k < n; k++) index[k] = 0;
    do {
        if (distinct(index, n))
            for (size_t i = 0; i < n; i++) *out++ = a[index[i]];
        for (k = 0; k < n && ++index[k] == n; k++) index[k] = 0;
    } while (k < n);
}
