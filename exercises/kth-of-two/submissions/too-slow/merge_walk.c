#include <stdint.h>
#include <stdlib.h>

int64_t kth_of_two(const int64_t *a, size_t n, const int64_t *b, size_t m, size_t k) {
  size_t i = 0, j = 0;
  int64_t cur = 0;
  while (k--) {
    if (j == m || (i < n && a[i] <= b[j]))
      cur = a[i++];
    else
      cur = b[j++];
  }
  return cur;
}
