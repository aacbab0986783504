def median_of_medians(a, k):
    if k == 1:
        return a[0]
    if len(a) <= 5:
        return sorted(a)[k - 1]

    groups = [sorted(a[i:i + 5]) for i in range(0, len(a), 5)]
    medians = [g[len(g) // 2] for g in groups]
    pivot = median_of_medians(medians, (len(medians) + 1) // 2)

    lows = [x for x in a if x < pivot]
    highs = [x for x in a if x > pivot]
    if k <= len(lows):
        return median_of_medians(lows, k)
    if k <= len(a) - len(highs):
        return pivot
    return median_of_medians(highs, k - (len(a) - len(highs)))
