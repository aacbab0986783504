def peak(a: list[int]) -> int:
    lo, hi = 0, len(a) - 1
    while lo < hi:
        mid = (lo + hi) // 2
        if a[mid] < a[mid + 1]:  # equivalent: either side may take a tie
            lo = mid + 1
        else:
            hi = mid
    return lo
