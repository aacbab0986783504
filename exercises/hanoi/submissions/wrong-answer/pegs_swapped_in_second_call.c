#include <stddef.h>
#include <stdint.h>

static size_t move(size_t n, int from, int via, int to, int64_t (*out)[2], size_t k) {
    if (n == 0) return k;
    k = move(n - 1, from, to, via, out, k);
    out[k][0] = from;
    out[k][1] = to;
    return move(n - 1, via, to, from, out, k + 1);
}

void hanoi(size_t n, int64_t (*out)[2]) {
    move(n, 1, 2, 3, out, 0);
}
