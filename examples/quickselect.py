"""Right on every input, and too slow on some. Can you see which?"""


def quickselect(a, k):
    while True:
        pivot = a[0]
        low = [x for x in a if x < pivot]
        high = [x for x in a if x > pivot]
        if k <= len(low):
            a = low
        elif k > len(a) - len(high):
            a, k = high, k - len(a) + len(high)
        else:
            return pivot
