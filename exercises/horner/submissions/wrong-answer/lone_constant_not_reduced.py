def horner(a, x, m):
    value = a[-1]
    for i in range(len(a) - 2, -1, -1):
        value = (value * x + a[i]) % m
    return value
