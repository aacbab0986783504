def first_occurrence(a: list[int], x: int) -> int:
    if len(a) == 0:
        return -1
    if len(a) == 1:
        return 0 if a[0] == x else -1
    m = len(a) // 2
    if a[m - 1] >= x:
        return first_occurrence(a[:m], x)
    r = first_occurrence(a[m:], x)
    return -1 if r == -1 else m + r
