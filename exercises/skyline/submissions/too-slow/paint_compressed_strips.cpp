#include <algorithm>
#include <cstdint>
#include <tuple>
#include <vector>

std::vector<std::pair<int64_t, int64_t>> skyline(const std::vector<std::tuple<int64_t, int64_t, int64_t>>& b)
{
    std::vector<int64_t> xs;
    for (const auto& t : b) {
        xs.push_back(std::get<0>(t));
        xs.push_back(std::get<1>(t));
    }
    std::sort(xs.begin(), xs.end());
    xs.erase(std::unique(xs.begin(), xs.end()), xs.end());
    std::vector<int64_t> top(xs.size(), 0);
    for (const auto& [l, r, h] : b) {
        size_t i = std::lower_bound(xs.begin(), xs.end(), l) - xs.begin();
        for (; xs[i] < r; ++i) top[i] = std::max(top[i], h);
    }
    std::vector<std::pair<int64_t, int64_t>> out;
    for (size_t i = 0; i < xs.size(); ++i)
        if (i == 0 || top[i] != top[i - 1]) out.emplace_back(xs[i], top[i]);
    return out;
}
