def peak_2d(g: list[list[int]]) -> tuple[int, int]:
    n = len(g)
    left, right = 0, n - 1
    while True:
        c = (left + right) // 2
        r = max(range(n), key=lambda i: g[i][c])
        if c > 0 and g[r][c - 1] > g[r][c]:
            right = c - 1
        elif c < n - 1 and g[r][c + 1] > g[r][c]:
            left = c + 1
        else:
            return r, c
