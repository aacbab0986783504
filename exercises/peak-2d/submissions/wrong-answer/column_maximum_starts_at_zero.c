#include <stdint.h>
#include <stdlib.h>

struct row_column { size_t row; size_t column; };

#define AT(i, j) g[(i) * n + (j)]

struct row_column peak_2d(const int64_t *g, size_t n) {
  size_t l = 0, r = n - 1;
  while (1) {
    size_t m = (l + r) / 2, best = 0;
    int64_t max = 0;
    for (size_t i = 0; i < n; i++) {
      if (AT(i, m) > max) { max = AT(i, m); best = i; }
    }
    if (m > l && AT(best, m - 1) > AT(best, m)) r = m - 1;
    else if (m < r && AT(best, m + 1) > AT(best, m)) l = m + 1;
    else {
      struct row_column ans = {best, m};
      return ans;
    }
  }
}
