from itertools import zip_longest


def add(p, q):
    return [x + y for x, y in zip_longest(p, q, fillvalue=0)]


def toom3(a, b):
    if not a or not b:
        return []
    length = len(a) + len(b) - 1
    n = max(len(a), len(b))
    c = [0] * (2 * n)
    if n <= 16:
        for i, x in enumerate(a):
            for j, y in enumerate(b):
                c[i + j] += x * y
        return c[:length]
    h = n // 2
    low, high = toom3(a[:h], b[:h]), toom3(a[h:], b[h:])
    mid = toom3(add(a[:h], a[h:]), add(b[:h], b[h:]))
    for i, v in enumerate(low):
        c[i] += v
        c[i + h] -= v
    for i, v in enumerate(high):
        c[i + 2 * h] += v
        c[i + h] -= v
    for i, v in enumerate(mid):
        c[i + h] += v
    return c[:length]
