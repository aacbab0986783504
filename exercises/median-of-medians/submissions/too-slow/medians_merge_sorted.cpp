#include <algorithm>
#include <cstdint>
#include <vector>
using V = std::vector<int64_t>;
static V ordered(const V& v) {
    if (v.size() < 2) return v;
    V l = ordered(V(v.begin(), v.begin() + v.size() / 2)), r = ordered(V(v.begin() + v.size() / 2, v.end())), o;
    size_t i = 0, j = 0;
    while (o.size() < v.size()) o.push_back(j == r.size() || (i < l.size() && l[i] <= r[j]) ? l[i++] : r[j++]);
    return o;
}
int64_t median_of_medians(V& a, size_t k) {
    if (a.size() <= 5) return ordered(a)[k - 1];
    V med, lo, hi;
    for (size_t i = 0; i + 5 <= a.size(); i += 5) {
        std::sort(a.begin() + i, a.begin() + i + 5);
        med.push_back(a[i + 2]);
    }
    int64_t p = ordered(med)[med.size() / 2];
    for (auto x : a) { if (x < p) lo.push_back(x); else if (x > p) hi.push_back(x); }
    size_t le = a.size() - hi.size();
    return k <= lo.size() ? median_of_medians(lo, k) : k <= le ? p : median_of_medians(hi, k - le);
}
