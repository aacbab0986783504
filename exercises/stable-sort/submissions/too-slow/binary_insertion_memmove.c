#include <stdint.h>
#include <string.h>

void stable_sort(int64_t *a, size_t n, int64_t (*compare)(int64_t, int64_t)) {
    for (size_t i = 1; i < n; i++) {
        int64_t x = a[i];
        size_t lo = 0, hi = i;
        while (lo < hi) {
            size_t mid = (lo + hi) / 2;
            if (compare(x, a[mid]) < 0) hi = mid;
            else lo = mid + 1;
        }
        memmove(a + lo + 1, a + lo, (i - lo) * sizeof(int64_t));
        a[lo] = x;
    }
}
