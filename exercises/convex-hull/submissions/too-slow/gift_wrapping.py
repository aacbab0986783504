def convex_hull(p):
    start = min(p)
    hull = []
    cur = start
    while True:
        hull.append(cur)
        cx, cy = cur
        bx, by = cur
        for x, y in p:
            c = (bx - cx) * (y - cy) - (by - cy) * (x - cx)
            if c < 0 or (c == 0 and abs(x - cx) + abs(y - cy) > abs(bx - cx) + abs(by - cy)):
                bx, by = x, y
        cur = (bx, by)
        if cur == start:
            return hull
