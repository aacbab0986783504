def cross(o, a, b):
    return (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0])


def half(points):
    chain = []
    for q in points:
        while len(chain) > 1 and cross(chain[-2], chain[-1], q) <= 0:
            chain.pop()
        chain.append(q)
    return chain[:-1]


def convex_hull(p):
    pts = sorted(set(p))
    if len(pts) == 1:
        return pts
    return half(pts) + half(reversed(pts))
