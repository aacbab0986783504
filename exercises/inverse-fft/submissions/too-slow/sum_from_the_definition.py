import cmath


def inverse_fft(y):
    n = len(y)
    racines = [cmath.exp(-2j * cmath.pi * k / n) for k in range(n)]
    return [sum(y[k] * racines[j * k % n] for k in range(n)) / n for j in range(n)]
