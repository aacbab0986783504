#include <bits/stdc++.h>
using namespace std;

vector<int64_t> shortest_paths(size_t n, const vector<tuple<size_t, size_t, int64_t>>& edges, size_t source) {
    vector<vector<pair<size_t, int64_t>>> g(n);
    for (auto [u, v, w] : edges) g[u].emplace_back(v, w);
    vector<int64_t> d(n, -1);
    set<pair<int64_t, size_t>> q;
    d[source] = 0;
    q.insert({0, source});
    while (!q.empty()) {
        size_t u = q.begin()->second;
        q.erase(q.begin());
        for (auto [v, w] : g[u]) {
            if (d[v] < 0 || d[u] + w < d[v]) {
                q.erase({d[v], v});
                d[v] = d[u] + w;
                q.insert({d[v], v});
            }
        }
    }
    return d;
}
