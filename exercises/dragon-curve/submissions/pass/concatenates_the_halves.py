def dragon_curve(n, ax, ay, bx, by):
    if n == 0:
        return [(ax, ay), (bx, by)]
    cx = (ax + bx) / 2 - (by - ay) / 2
    cy = (ay + by) / 2 + (bx - ax) / 2
    return dragon_curve(n - 1, ax, ay, cx, cy)[:-1] + dragon_curve(n - 1, bx, by, cx, cy)[::-1]
