import cmath


def fft(a, sign):
    n = len(a)
    if n == 1:
        return a
    even, odd = fft(a[0::2], sign), fft(a[1::2], sign)
    odd = [cmath.exp(sign * 2j * cmath.pi * k / n) * z for k, z in enumerate(odd)]
    return [e + o for e, o in zip(even, odd)] + [e - o for e, o in zip(even, odd)]


def fft_multiply(a, b):
    length = len(a) + len(b) - 1  # equivalent: a high zero is allowed
    n = 1
    while n < length:  # equivalent: a longer transform gives the same product
        n *= 2
    fa = fft(a + [0] * (n - len(a)), 1)
    fb = fft(b + [0] * (n - len(b)), 1)
    c = fft([x * y for x, y in zip(fa, fb)], -1)
    return [round(z.real / n) for z in c[:length]]
