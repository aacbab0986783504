#include <algorithm>
#include <cstdint>
#include <vector>

std::vector<int64_t> merge(const std::vector<int64_t>& a, const std::vector<int64_t>& b) {
    std::vector<int64_t> c;
    size_t common = std::min(a.size(), b.size());
    for (size_t i = 0; i < common; i++) {
        c.push_back(std::min(a[i], b[i]));
        c.push_back(std::max(a[i], b[i]));
    }
    c.insert(c.end(), a.begin() + common, a.end());
    c.insert(c.end(), b.begin() + common, b.end());
    return c;
}
