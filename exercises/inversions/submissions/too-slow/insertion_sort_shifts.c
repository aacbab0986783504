#include <stddef.h>
#include <stdint.h>

/* every shift removes exactly one inversion */
int64_t inversions(int64_t *a, size_t n) {
  int64_t shifts = 0;
  for (size_t i = 1; i < n; i++) {
    int64_t key = a[i];
    size_t j = i;
    while (j > 0 && a[j - 1] > key) {
      a[j] = a[j - 1];
      j--;
      shifts++;
    }
    a[j] = key;
  }
  return shifts;
}
