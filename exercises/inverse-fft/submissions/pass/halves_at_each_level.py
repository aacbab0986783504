import cmath


def inverse_fft(y):
    n = len(y)
    if n == 1:
        return [y[0]]
    even = inverse_fft(y[0::2])
    odd = inverse_fft(y[1::2])
    a = [0] * n
    for j in range(n // 2):
        t = cmath.exp(-2j * cmath.pi * j / n) * odd[j]
        a[j] = (even[j] + t) / 2
        a[j + n // 2] = (even[j] - t) / 2
    return a
