"""Karatsuba's product, on decimal digits with the least significant first."""


def columns(x, y):
    """The column sums of the product. Both lengths are the same power of two."""
    n = len(x)
    if n <= 8:
        sums = [0] * (2 * n)
        for i, p in enumerate(x):
            for j, q in enumerate(y):
                sums[i + j] += p * q
        return sums
    h = n // 2
    low, high = columns(x[:h], y[:h]), columns(x[h:], y[h:])
    both = columns([p + q for p, q in zip(x, x[h:])], [p + q for p, q in zip(y, y[h:])])
    sums = low + high
    for i in range(n):
        sums[h + i] += both[i] - low[i] - high[i]
    return sums


def karatsuba(a, b):
    n = 1 << (max(len(a), len(b)) - 1).bit_length()
    digits, carry = [], 0
    for column in columns(a + [0] * (n - len(a)), b + [0] * (n - len(b))):
        carry, digit = divmod(column + carry, 10)
        digits.append(digit)
    return digits
