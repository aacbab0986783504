def skyline(b):
    edges = set()
    for l, r, h in b:
        edges.add(l)
        edges.add(r)
    result = []
    for x in sorted(edges):
        best = 0
        for l, r, h in b:
            if l <= x < r and h > best:
                best = h
        if not result or result[-1][1] != best:
            result.append((x, best))
    return result
