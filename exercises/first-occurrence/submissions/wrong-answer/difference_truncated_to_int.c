#include <stddef.h>
#include <stdint.h>

static int compare(int64_t p, int64_t q) { return p - q; }

int64_t first_occurrence(const int64_t *a, size_t n, int64_t x) {
  size_t begin = 0, end = n;
  while (begin < end) {
    size_t mid = begin + (end - begin) / 2;
    if (compare(a[mid], x) < 0) begin = mid + 1;
    else end = mid;
  }
  if (begin < n && a[begin] == x) return begin;
  return -1;
}
