def schoolbook(a, b):
    c = [0] * (len(a) + len(b) - 1)  # equivalent: a high zero is allowed
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            c[i + j] += x * y
    return c


def evaluate(p, k):
    """The values at 0, 1, -1, -2 and infinity."""
    p = p + [0] * (3 * k - len(p))
    parts = list(zip(p[:k], p[k:2 * k], p[2 * k:]))
    return [p[:k]] + [[u + x * v + x * x * w for u, v, w in parts] for x in (1, -1, -2)] + [p[2 * k:]]


def toom3(a, b):
    n = max(len(a), len(b))
    if n <= 8:  # equivalent: the cut-off moves by one
        return schoolbook(a, b)
    k = (n + 2) // 3
    products = [toom3(p, q) for p, q in zip(evaluate(a, k), evaluate(b, k))]
    c = [0] * (6 * k)
    for i, (r0, r1, rm1, rm2, rinf) in enumerate(zip(*products)):
        c3 = (rm2 - r1) // 3
        c1 = (r1 - rm1) // 2
        c2 = rm1 - r0
        c3 = (c2 - c3) // 2 + 2 * rinf
        c2 += c1 - rinf
        c1 -= c3
        for j, v in enumerate((r0, c1, c2, c3, rinf)):
            c[i + j * k] += v
    return c[:len(a) + len(b) - 1]  # equivalent: a high zero is allowed
