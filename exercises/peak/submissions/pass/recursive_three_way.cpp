#include <cstdint>
#include <vector>

static int64_t findPeak(const std::vector<int64_t>& a, int lo, int hi) {
    int mid = (lo + hi) / 2;
    if (mid > lo && a[mid - 1] > a[mid]) return findPeak(a, lo, mid - 1);
    if (mid < hi && a[mid + 1] > a[mid]) return findPeak(a, mid + 1, hi);
    return mid;
}

int64_t peak(const std::vector<int64_t>& a) {
    return findPeak(a, 0, static_cast<int>(a.size()) - 1);
}
