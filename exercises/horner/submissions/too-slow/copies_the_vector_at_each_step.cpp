#include <cstdint>
#include <vector>
using namespace std;

int64_t horner(vector<int64_t> a, int64_t x, int64_t m) {
    while (a.size() > 1) {
        int64_t top = a.back();
        vector<int64_t> shorter;
        for (size_t i = 0; i + 1 < a.size(); i++) shorter.push_back(a[i]);
        shorter.back() = (shorter.back() + top * x) % m;
        a = shorter;
    }
    return a[0] % m;
}
