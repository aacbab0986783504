from heapq import heappop, heappush


def shortest_paths(n, edges, source):
    graph = {u: [] for u in range(n)}
    for u, v, w in edges:
        graph[u].append((v, w))
    cost = {source: 0}
    queue = [(0, source)]
    while queue:
        _, node = heappop(queue)
        for other, w in graph[node]:
            new = cost[node] + w
            if other not in cost or new < cost[other]:
                cost[other] = new
                heappush(queue, (new, other))
    return [cost.get(u, -1) for u in range(n)]
