def peak_1d(values):
    lo, hi = 0, len(values) - 1
    while lo < hi:
        m = (lo + hi) // 2
        if values[m] < values[m + 1]:
            lo = m + 1
        else:
            hi = m
    return lo


def peak_2d(g: list[list[int]]) -> tuple[int, int]:
    col = peak_1d(g[len(g) // 2])
    row = peak_1d([line[col] for line in g])
    return row, col
