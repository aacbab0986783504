#include <bits/stdc++.h>
using namespace std;

optional<int64_t> solve(vector<int64_t> v, int l, int r) {
    if (r - l == 1) return v[l];
    int m = (l + r) / 2;
    for (auto c : {solve(v, l, m), solve(v, m, r)})
        if (c && 2 * count(v.begin() + l, v.begin() + r, *c) > r - l)
            return c;
    return {};
}

optional<int64_t> majority(const vector<int64_t>& a) {
    if (a.empty()) return {};
    return solve(a, 0, a.size());
}
