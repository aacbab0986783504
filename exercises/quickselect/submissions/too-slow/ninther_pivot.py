def ninther(a):
    nine = [a[i * (len(a) - 1) // 8] for i in range(9)]
    return sorted(sorted(nine[i:i + 3])[1] for i in (0, 3, 6))[1]


def quickselect(a, k):
    while True:
        pivot = ninther(a)
        low = [x for x in a if x < pivot]
        high = [x for x in a if x > pivot]
        if k <= len(low):
            a = low
        elif k > len(a) - len(high):
            a, k = high, k - len(a) + len(high)
        else:
            return pivot
