def moves(n, source, spare, target):
    if n > 0:
        yield from moves(n - 1, source, target, spare)
        yield (source, target)
        yield from moves(n - 1, spare, source, target)


def hanoi(n):
    return list(moves(n, 1, 2, 3))
