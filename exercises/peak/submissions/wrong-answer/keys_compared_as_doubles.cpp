#include <cmath>
#include <cstdint>
#include <vector>

int64_t peak(const std::vector<int64_t>& a) {
    int n = a.size(), l = 0, r = n - 1;
    auto at = [&](int i) -> double {
        if (i < 0 || i >= n) return -INFINITY;
        return a[i];
    };
    while (true) {
        int m = (l + r) / 2;
        if (at(m - 1) > at(m)) r = m - 1;
        else if (at(m + 1) > at(m)) l = m + 1;
        else return m;
    }
}
