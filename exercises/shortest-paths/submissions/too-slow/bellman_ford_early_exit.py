def shortest_paths(n, edges, source):
    dist = [None] * n
    dist[source] = 0
    changed = True
    while changed:
        changed = False
        for u, v, w in edges:
            if dist[u] is not None and (dist[v] is None or dist[u] + w < dist[v]):
                dist[v] = dist[u] + w
                changed = True
    return [-1 if d is None else d for d in dist]
