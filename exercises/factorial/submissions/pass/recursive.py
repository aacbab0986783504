def factorial(n, m):
    if n == 0:
        return 1 % m
    return n * factorial(n - 1, m) % m
