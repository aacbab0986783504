def sierpinski(n, ax, ay, bx, by, cx, cy):
    triangles = [[ax, ay, bx, by, cx, cy]]
    for _ in range(n):
        triangles = [
            [(v + corner[i % 2]) / 2 for i, v in enumerate(t)]
            for corner in ((ax, ay), (bx, by), (cx, cy))
            for t in triangles
        ]
    return triangles
