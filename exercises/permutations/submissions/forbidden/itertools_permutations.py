import itertools


def permutations(a):
    return [list(p) for p in itertools.permutations(a)]
