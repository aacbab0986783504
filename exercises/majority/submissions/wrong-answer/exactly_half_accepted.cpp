#include <cstdint>
#include <map>
#include <optional>
#include <vector>

std::optional<int64_t> majority(const std::vector<int64_t>& a)
{
    std::map<int64_t, size_t> freq;
    size_t needed = (a.size() + 1) / 2;
    for (int64_t key : a)
    {
        if (++freq[key] >= needed)
            return key;
    }
    return std::nullopt;
}
