#include <stddef.h>
#include <stdint.h>

int64_t first_occurrence(const int64_t *a, size_t n, int64_t x) {
    int64_t lo = 0, hi = (int64_t)n - 1, found = -1;
    while (lo <= hi) {
        int64_t mid = lo + (hi - lo) / 2;
        if (a[mid] == x) found = mid;
        if (a[mid] >= x) hi = mid - 1;
        else lo = mid + 1;
    }
    return found;
}
