def max_subarray(a: list[int]) -> tuple[int, int, int]:
    bestLo, bestHi, bestSum = 0, 1, a[0]
    for i in range(len(a)):
        s = 0
        for j in range(i, len(a)):
            s += a[j]
            if s > bestSum:
                bestLo, bestHi, bestSum = i, j + 1, s
    return (bestLo, bestHi, bestSum)
