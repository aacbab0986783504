#include <bits/stdc++.h>
using namespace std;

vector<pair<int64_t, int64_t>> skyline(const vector<tuple<int64_t, int64_t, int64_t>>& b) {
    vector<pair<int64_t, int64_t>> ev, res;
    for (auto [l, r, h] : b) {
        ev.push_back({l, -h});
        ev.push_back({r, h});
    }
    sort(ev.begin(), ev.end());
    multiset<int64_t> hs{0};
    int64_t last = 0;
    for (auto [x, h] : ev) {
        if (h < 0) hs.insert(-h);
        else hs.erase(hs.find(h));
        if (*hs.rbegin() != last) {
            last = *hs.rbegin();
            res.push_back({x, last});
        }
    }
    return res;
}
