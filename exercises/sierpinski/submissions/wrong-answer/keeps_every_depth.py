def sierpinski(n, ax, ay, bx, by, cx, cy):
    triangles = [(ax, ay, bx, by, cx, cy)]
    if n > 0:
        px, py = (ax + bx) / 2, (ay + by) / 2
        qx, qy = (bx + cx) / 2, (by + cy) / 2
        rx, ry = (cx + ax) / 2, (cy + ay) / 2
        triangles += sierpinski(n - 1, ax, ay, px, py, rx, ry)
        triangles += sierpinski(n - 1, px, py, bx, by, qx, qy)
        triangles += sierpinski(n - 1, rx, ry, qx, qy, cx, cy)
    return triangles
