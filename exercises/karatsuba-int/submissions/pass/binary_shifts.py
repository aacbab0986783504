def karatsuba_int(x, y):
    if min(x, y).bit_length() <= 64:  # equivalent: the cut-off moves by one
        return x * y
    m = max(x.bit_length(), y.bit_length()) // 2
    x1, x0 = x >> m, x & ((1 << m) - 1)
    y1, y0 = y >> m, y & ((1 << m) - 1)
    low, high = karatsuba_int(x0, y0), karatsuba_int(x1, y1)
    middle = karatsuba_int(x0 + x1, y0 + y1) - low - high
    return (high << 2 * m) + (middle << m) + low
