def left_turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - b[1]) > (b[1] - a[1]) * (c[0] - b[0])


def convex_hull(p):
    points = sorted(set(p))
    if len(points) < 3:
        return points
    hull = []
    for order in (points, points[::-1]):
        side = []
        for point in order:
            while len(side) >= 2 and not left_turn(side[-2], side[-1], point):
                side = side[:-1]
            side.append(point)
        hull += side[:-1]
    return hull
