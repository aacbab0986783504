import math


def peak(a: list[int]) -> int:
    b = [-math.inf] + a + [-math.inf]
    left, right = 1, len(a)
    while True:
        m = (left + right) // 2
        if b[m - 1] > b[m]:
            right = m - 1
        elif b[m + 1] > b[m]:
            left = m + 1
        else:
            return m - 1
