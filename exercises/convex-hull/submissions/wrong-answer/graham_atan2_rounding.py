import math


def ccw(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def convex_hull(p):
    pts = set(p)
    x0, y0 = min(pts, key=lambda q: (q[1], q[0]))
    pts.remove((x0, y0))
    order = sorted(pts, key=lambda q: (round(math.atan2(q[1] - y0, q[0] - x0), 9),
                                       math.hypot(q[0] - x0, q[1] - y0)))
    hull = [(x0, y0)]
    for q in order:
        while len(hull) > 1 and ccw(hull[-2], hull[-1], q) <= 0:
            hull.pop()
        hull.append(q)
    return hull
