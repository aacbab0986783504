from collections import defaultdict
from math import inf


def shortest_paths(n, edges, source):
    out = defaultdict(list)
    for u, v, w in edges:
        out[u].append((v, w))
    tree = [(inf, -1)] * (2 * n)

    def update(v, key):
        i = v + n
        tree[i] = (key, v)
        while i > 1:
            i //= 2
            tree[i] = min(tree[2 * i], tree[2 * i + 1])

    best = [inf] * n
    best[source] = 0
    update(source, 0)
    while tree[1][0] < inf:
        d, u = tree[1]
        update(u, inf)
        for v, w in out[u]:
            if d + w < best[v]:
                best[v] = d + w
                update(v, d + w)
    return [-1 if d == inf else d for d in best]
