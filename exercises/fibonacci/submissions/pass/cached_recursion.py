from functools import lru_cache


@lru_cache(maxsize=None)
def fibonacci(n, m):
    if n < 2:
        return n % m
    return (fibonacci(n - 1, m) + fibonacci(n - 2, m)) % m
