#include <bits/stdc++.h>
using namespace std;
typedef int64_t ll;

vector<pair<ll, ll>> skyline(const vector<tuple<ll, ll, ll>>& b) {
    map<ll, vector<ll>> at;
    for (auto& [l, r, h] : b) {
        at[l].push_back(h);
        at[r].push_back(-h);
    }
    multiset<ll> open = {0};
    vector<pair<ll, ll>> ans;
    for (auto& [x, list] : at) {
        ll old = *open.rbegin();
        for (ll h : list) if (h < 0) open.erase(-h);
        for (ll h : list) if (h > 0) open.insert(h);
        if (*open.rbegin() != old) ans.push_back({x, *open.rbegin()});
    }
    return ans;
}
