def bubbles(n, x, y, r):
    if n == 0:
        return [[x, y, r]]
    disques = bubbles(n - 1, x, y, r)
    for i in range(2 ** (n - 1) - 1, 2 ** n - 1):
        u, v, s = disques[i]
        disques = disques + [[u + 1.5 * s, v, s / 2]]
        disques = disques + [[u, v - 1.5 * s, s / 2]]
    return disques
