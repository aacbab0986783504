import random


def quickselect(a, k):
    if k == 1:
        return a[0]
    pivot = random.choice(a)
    low = [x for x in a if x < pivot]
    high = [x for x in a if x > pivot]
    if k <= len(low):
        return quickselect(low, k)
    if k <= len(a) - len(high):
        return pivot
    return quickselect(high, k - (len(a) - len(high)))
