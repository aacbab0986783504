def product(a, b, m):
    return [[sum(x * y for x, y in zip(row, column)) % m for column in zip(*b)] for row in a]


def matrix_power(a, n, m):
    if n == 0:
        return [[int(i == j) % m for j in range(len(a))] for i in range(len(a))]
    half = matrix_power(a, int(n / 2), m)
    square = product(half, half, m)
    return product(square, a, m) if n % 2 else square
