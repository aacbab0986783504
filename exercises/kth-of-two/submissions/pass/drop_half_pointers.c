#include <stddef.h>
#include <stdint.h>

int64_t kth_of_two(const int64_t *a, size_t n, const int64_t *b, size_t m, size_t k)
{
    for (;;) {
        if (n == 0) return b[k - 1];
        if (m == 0) return a[k - 1];
        if (k == 1) return a[0] < b[0] ? a[0] : b[0];
        size_t i = k / 2 < n ? k / 2 : n;
        size_t j = k / 2 < m ? k / 2 : m;
        if (a[i - 1] <= b[j - 1]) {
            a += i; n -= i; k -= i;
        } else {
            b += j; m -= j; k -= j;
        }
    }
}
