#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int64_t inversions(int64_t *a, size_t n)
{
    if (n < 2) return 0;
    int64_t *buf = malloc(n * sizeof *buf);
    int64_t total = 0;
    for (size_t w = 1; w < n; w *= 2) {
        for (size_t lo = 0; lo + w < n; lo += 2 * w) {
            size_t mid = lo + w, hi = mid + w < n ? mid + w : n;
            size_t i = lo, j = mid, k = 0;
            while (i < mid || j < hi) {
                if (j == hi || (i < mid && a[i] <= a[j])) {
                    buf[k++] = a[i++];
                } else {
                    total += mid - i;
                    buf[k++] = a[j++];
                }
            }
            memcpy(a + lo, buf, k * sizeof *buf);
        }
    }
    free(buf);
    return total;
}
