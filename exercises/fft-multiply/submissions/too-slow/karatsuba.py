def karatsuba(a, b):
    n = len(a)
    c = [0] * (2 * n)
    if n <= 8:
        for i, x in enumerate(a):
            for j, y in enumerate(b):
                c[i + j] += x * y
        return c
    h = n // 2
    low, high = karatsuba(a[:h], b[:h]), karatsuba(a[h:], b[h:])
    mid = karatsuba([a[i] + a[h + i] for i in range(h)], [b[i] + b[h + i] for i in range(h)])
    c = low + high
    for i in range(n):
        c[h + i] += mid[i] - low[i] - high[i]
    return c


def fft_multiply(a, b):
    n = 1
    while n < max(len(a), len(b)):
        n *= 2
    c = karatsuba(a + [0] * (n - len(a)), b + [0] * (n - len(b)))
    return c[:len(a) + len(b) - 1]
