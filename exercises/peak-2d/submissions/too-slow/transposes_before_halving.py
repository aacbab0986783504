def peak_2d(g: list[list[int]]) -> tuple[int, int]:
    columns = list(zip(*g))
    lo, hi = 0, len(g) - 1
    while True:
        j = (lo + hi) // 2
        top = max(columns[j])
        i = columns[j].index(top)
        if j > lo and g[i][j - 1] > top:
            hi = j - 1
        elif j < hi and g[i][j + 1] > top:
            lo = j + 1
        else:
            return (i, j)
