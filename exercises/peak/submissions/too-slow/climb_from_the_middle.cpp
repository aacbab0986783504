#include <cstdint>
#include <vector>
using namespace std;

int64_t peak(const vector<int64_t>& a) {
    size_t i = a.size() / 2;
    while (i > 0 && a[i - 1] > a[i]) --i;
    while (i + 1 < a.size() && a[i + 1] > a[i]) ++i;
    return i;
}
