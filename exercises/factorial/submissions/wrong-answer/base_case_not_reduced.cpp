#include <cstddef>
#include <cstdint>

int64_t factorial(size_t n, int64_t m) {
    if (n == 0) return 1;
    return static_cast<int64_t>(n) * factorial(n - 1, m) % m;
}
