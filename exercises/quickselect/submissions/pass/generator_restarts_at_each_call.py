def generator():
    state = 42
    while True:
        state = (state * 1103515245 + 12345) % 2**31
        yield state >> 8


def quickselect(a, k):
    draws = generator()
    while True:
        pivot = a[next(draws) % len(a)]
        low = [x for x in a if x < pivot]
        high = [x for x in a if x > pivot]
        if k <= len(low):
            a = low
        elif k > len(a) - len(high):
            a, k = high, k - len(a) + len(high)
        else:
            return pivot
