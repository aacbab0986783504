#include <stddef.h>
#include <stdint.h>

void hanoi(size_t n, int64_t (*out)[2]) {
    int peg[3] = {1, n % 2 ? 2 : 3, n % 2 ? 3 : 2};
    for (size_t k = 1; k < (size_t)1 << n; k++) {
        out[k - 1][0] = peg[(k & (k - 1)) % 3];
        out[k - 1][1] = peg[((k | (k - 1)) + 1) % 3];
    }
}
