def max_subarray(a: list[int]) -> tuple[int, int, int]:
    lo, hi = 0, 1
    best = cur = a[0]
    for i in range(1, len(a)):
        if cur < 0:
            cur = a[i]
            lo = i
        else:
            cur += a[i]
        if cur > best:
            best = cur
            hi = i + 1
    return lo, hi, best
