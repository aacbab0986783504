from itertools import combinations


def inversions(a: list[int]) -> int:
    return sum(1 for x, y in combinations(a, 2) if x > y)
