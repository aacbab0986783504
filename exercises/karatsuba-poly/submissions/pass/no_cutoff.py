def product(p, q):
    if len(p) == 1:
        return [p[0] * q[0], 0]
    h = len(p) // 2
    low, high = product(p[:h], q[:h]), product(p[h:], q[h:])
    both = product([x + y for x, y in zip(p, p[h:])], [x + y for x, y in zip(q, q[h:])])
    result = low + high
    for i in range(2 * h):
        result[h + i] += both[i] - low[i] - high[i]
    return result


def karatsuba_poly(a, b):
    n = 1 << (max(len(a), len(b)) - 1).bit_length()
    return product(a + [0] * (n - len(a)), b + [0] * (n - len(b)))
