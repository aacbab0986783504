#include <stdint.h>
#include <stdlib.h>

typedef int64_t (*cmp_fn)(int64_t, int64_t);

static void msort(int64_t *a, int64_t *buf, size_t n, cmp_fn cmp) {
    if (n < 2) return;
    size_t h = n / 2, i = 0, j = h, k = 0;
    msort(a, buf, h, cmp);
    msort(a + h, buf, n - h, cmp);
    while (i < h && j < n) {
        if (cmp(a[i], a[j]) < 0) buf[k++] = a[i++];
        else buf[k++] = a[j++];
    }
    while (i < h) buf[k++] = a[i++];
    for (i = 0; i < k; i++) a[i] = buf[i];
}

void stable_sort(int64_t *a, size_t n, int64_t (*compare)(int64_t, int64_t)) {
    int64_t *buf = malloc((n + 1) * sizeof(int64_t));
    msort(a, buf, n, compare);
    free(buf);
}
