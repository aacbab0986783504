def peak_2d(g: list[list[int]]) -> tuple[int, int]:
    n = len(g)
    here = (n // 2, n // 2)
    while True:
        r, c = here
        for i, j in ((r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)):
            if 0 <= i < n and 0 <= j < n and g[i][j] > g[here[0]][here[1]]:
                here = (i, j)
        if here == (r, c):
            return here
