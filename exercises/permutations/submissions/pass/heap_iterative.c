#include <stdint.h>
#include <string.h>

void permutations(int64_t *a, size_t n, int64_t *out) {
    size_t counter[n];
    memset(counter, 0, sizeof counter);
    memcpy(out, a, n * sizeof *a);
    for (size_t i = 1; i < n;) {
        if (counter[i] < i) {
            size_t j = i % 2 ? counter[i] : 0;
            int64_t t = a[i];
            a[i] = a[j];
            a[j] = t;
            out += n;
            memcpy(out, a, n * sizeof *a);
            counter[i]++;
            i = 1;
        } else {
            counter[i++] = 0;
        }
    }
}
