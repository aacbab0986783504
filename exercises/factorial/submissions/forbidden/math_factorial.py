import math


def factorial(n, m):
    return math.factorial(n) % m
