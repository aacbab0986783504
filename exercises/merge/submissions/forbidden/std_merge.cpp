#include <algorithm>
#include <cstdint>
#include <vector>

std::vector<int64_t> merge(const std::vector<int64_t>& a, const std::vector<int64_t>& b) {
    std::vector<int64_t> c(a.size() + b.size());
    std::merge(a.begin(), a.end(), b.begin(), b.end(), c.begin());
    return c;
}
