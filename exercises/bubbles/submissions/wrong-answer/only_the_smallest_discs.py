def bubbles(n, x, y, r):
    if n == 0:
        return [[x, y, r]]
    return bubbles(n - 1, x + 3 * r / 2, y, r / 2) + bubbles(n - 1, x, y - 3 * r / 2, r / 2)
