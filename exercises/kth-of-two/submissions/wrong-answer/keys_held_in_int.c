#include <stddef.h>
#include <stdint.h>

int64_t kth_of_two(const int64_t *a, size_t n, const int64_t *b, size_t m, size_t k)
{
    if (n > m) return kth_of_two(b, m, a, n, k);
    if (n == 0) return b[k - 1];
    if (k == 1) return a[0] < b[0] ? a[0] : b[0];
    size_t p = n < k / 2 ? n : k / 2;
    size_t q = k - p;
    int x = a[p - 1], y = b[q - 1];
    if (x < y) return kth_of_two(a + p, n - p, b, m, k - p);
    return kth_of_two(a, n, b + q, m - q, k - q);
}
