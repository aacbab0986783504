def decouper(t):
    ax, ay, bx, by, cx, cy = t
    px, py = (ax + bx) / 2, (ay + by) / 2
    qx, qy = (bx + cx) / 2, (by + cy) / 2
    rx, ry = (cx + ax) / 2, (cy + ay) / 2
    return [[ax, ay, px, py, rx, ry], [px, py, bx, by, qx, qy], [rx, ry, qx, qy, cx, cy]]


def sierpinski(n, ax, ay, bx, by, cx, cy):
    triangles = [[ax, ay, bx, by, cx, cy]]
    for _ in range(n):
        triangles = sum((decouper(t) for t in triangles), [])
    return triangles
