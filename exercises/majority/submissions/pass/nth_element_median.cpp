#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

std::optional<int64_t> majority(const std::vector<int64_t>& a) {
    if (a.empty()) return std::nullopt;
    auto b = a;
    auto middle = b.begin() + b.size() / 2;
    std::nth_element(b.begin(), middle, b.end());
    size_t times = std::count(a.begin(), a.end(), *middle);
    if (times * 2 > a.size()) return *middle;
    return std::nullopt;
}
