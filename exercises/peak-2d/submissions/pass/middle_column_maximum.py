def peak_2d(g: list[list[int]]) -> tuple[int, int]:
    n = len(g)
    left, right = 0, n - 1  # equivalent: the middle column is never n
    while True:
        c = (left + right) // 2
        r = max(range(n), key=lambda i: g[i][c])
        if c > 0 and g[r][c - 1] > g[r][c]:  # equivalent: either side may take a tie
            right = c - 1  # equivalent: the range still shrinks
        elif c < n - 1 and g[r][c + 1] > g[r][c]:  # equivalent: either side may take a tie
            left = c + 1
        else:
            return r, c
