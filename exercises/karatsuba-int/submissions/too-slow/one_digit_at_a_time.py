def karatsuba_int(x, y):
    total = 0
    for digit in str(y):
        total = 10 * total + x * int(digit)
    return total
