#include <cstdint>
#include <vector>

int64_t horner(const std::vector<int64_t>& a, int64_t x, int64_t m) {
    uint64_t value = 0;
    for (auto c = a.rbegin(); c != a.rend(); ++c)
        value = value * x + *c;
    return value % m;
}
