#include <cstdint>
#include <queue>
#include <tuple>
#include <vector>
using std::vector;

vector<int64_t> shortest_paths(size_t n, const vector<std::tuple<size_t, size_t, int64_t>>& edges, size_t source)
{
    vector<vector<std::pair<size_t, int64_t>>> adj(n);
    for (const auto& [u, v, w] : edges) adj[u].push_back({v, w});
    vector<int64_t> dist(n, -1);
    vector<bool> queued(n);
    std::queue<size_t> q;
    dist[source] = 0;
    q.push(source);
    while (!q.empty()) {
        size_t u = q.front();
        q.pop();
        queued[u] = false;
        for (const auto& [v, w] : adj[u]) {
            if (dist[v] != -1 && dist[v] <= dist[u] + w) continue;
            dist[v] = dist[u] + w;
            if (!queued[v]) { queued[v] = true; q.push(v); }
        }
    }
    return dist;
}
