def horner(a, x, m):
    value = 0
    for c in reversed(a):
        value = value * x + c
    return value % m
