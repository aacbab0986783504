#include <cstddef>
#include <cstdint>

static int64_t product(int64_t low, int64_t high, int64_t m) {
    if (low > high) return 1 % m;
    if (low == high) return low % m;
    int64_t middle = (low + high) / 2;
    return product(low, middle, m) * product(middle + 1, high, m) % m;
}

int64_t factorial(size_t n, int64_t m) { return product(1, n, m); }
