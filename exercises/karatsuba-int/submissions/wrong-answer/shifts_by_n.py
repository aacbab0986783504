def karatsuba_int(x, y):
    if x < 10 or y < 10:
        return x * y
    n = max(len(str(x)), len(str(y)))
    m = n // 2
    x1, x0 = divmod(x, 10 ** m)
    y1, y0 = divmod(y, 10 ** m)
    low, high = karatsuba_int(x0, y0), karatsuba_int(x1, y1)
    middle = karatsuba_int(x0 + x1, y0 + y1) - low - high
    return high * 10 ** n + middle * 10 ** m + low
