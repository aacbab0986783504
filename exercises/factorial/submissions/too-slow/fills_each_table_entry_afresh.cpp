#include <cstdint>
#include <vector>

int64_t factorial(size_t n, int64_t m) {
    std::vector<int64_t> table;
    for (size_t k = 0; k <= n; k++) {
        int64_t product = 1 % m;
        for (size_t i = 2; i <= k; i++) product = product * i % m;
        table.push_back(product);
    }
    return table[n];
}
