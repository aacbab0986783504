def deplacer(n, a, b, c, coups):
    if n == 0:
        return coups
    coups = deplacer(n - 1, a, c, b, coups)
    coups = coups + [(a, c)]
    return deplacer(n - 1, b, a, c, coups)


def hanoi(n):
    return deplacer(n, 1, 2, 3, [])
