def peak_2d(g: list[list[int]]) -> tuple[int, int]:
    # A peak among the row maxima is a peak of the grid.
    top, bottom = 0, len(g) - 1
    while top < bottom:
        mid = (top + bottom) // 2
        if max(g[mid]) < max(g[mid + 1]):
            top = mid + 1
        else:
            bottom = mid
    return top, g[top].index(max(g[top]))
