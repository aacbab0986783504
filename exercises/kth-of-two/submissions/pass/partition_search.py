def kth_of_two(a, b, k):
    # i keys come from a, and k - i from b
    lo = max(0, k - len(b))
    hi = min(k, len(a))
    while lo < hi:
        i = (lo + hi) // 2
        if a[i] < b[k - i - 1]:
            lo = i + 1
        else:
            hi = i
    last = []
    if lo > 0:
        last.append(a[lo - 1])
    if k - lo > 0:
        last.append(b[k - lo - 1])
    return max(last)
