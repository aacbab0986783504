def factorial(n, m):
    product = 1
    for i in range(1, n):
        product = product * i % m
    return product % m
