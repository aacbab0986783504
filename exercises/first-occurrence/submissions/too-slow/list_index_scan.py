def first_occurrence(a: list[int], x: int) -> int:
    try:
        return a.index(x)
    except ValueError:
        return -1
