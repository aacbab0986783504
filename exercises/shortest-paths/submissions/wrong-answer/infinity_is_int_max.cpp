#include <bits/stdc++.h>
using namespace std;
using P = pair<int64_t, size_t>;

vector<int64_t> shortest_paths(size_t n, const vector<tuple<size_t, size_t, int64_t>>& edges, size_t source) {
    vector<vector<P>> adj(n);
    for (auto& [u, v, w] : edges) adj[u].push_back({w, v});
    vector<int64_t> dist(n, INT_MAX);
    priority_queue<P, vector<P>, greater<P>> pq;
    pq.push({dist[source] = 0, source});
    while (pq.size()) {
        auto [d, u] = pq.top();
        pq.pop();
        if (d != dist[u]) continue;
        for (auto [w, v] : adj[u])
            if (d + w < dist[v]) pq.push({dist[v] = d + w, v});
    }
    for (auto& d : dist) if (d == INT_MAX) d = -1;
    return dist;
}
