def max_subarray(a: list[int]) -> tuple[int, int, int]:
    best = (0, 1, a[0])
    start = running = 0
    for i, x in enumerate(a):
        if running < 0:
            start, running = i, 0
        running += x
        if running > best[2]:
            best = (start, i + 1, running)
    return best
