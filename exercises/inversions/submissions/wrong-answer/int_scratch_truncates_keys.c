#include <stdint.h>
#include <stdlib.h>

static int64_t go(int64_t *a, int *tmp, int l, int r) {
    if (r - l < 2) return 0;
    int m = (l + r) / 2;
    int64_t c = go(a, tmp, l, m) + go(a, tmp, m, r);
    int i = l, j = m, k = l;
    while (i < m && j < r) {
        if (a[i] <= a[j]) tmp[k++] = a[i++];
        else { tmp[k++] = a[j++]; c += m - i; }
    }
    while (i < m) tmp[k++] = a[i++];
    while (j < r) tmp[k++] = a[j++];
    for (k = l; k < r; k++) a[k] = tmp[k];
    return c;
}

int64_t inversions(int64_t *a, size_t n) {
    int *tmp = malloc((n + 1) * sizeof(int));
    int64_t c = go(a, tmp, 0, n);
    free(tmp);
    return c;
}
