import heapq


def shortest_paths(n, edges, source):
    g = [{} for _ in range(n)]
    for u, v, w in edges:
        g[u][v] = w
    dist = [float("inf")] * n
    dist[source] = 0
    pq = [(0, source)]
    while pq:
        d, u = heapq.heappop(pq)
        if d > dist[u]:
            continue
        for v, w in g[u].items():
            if d + w < dist[v]:
                dist[v] = d + w
                heapq.heappush(pq, (dist[v], v))
    return [d if d != float("inf") else -1 for d in dist]
