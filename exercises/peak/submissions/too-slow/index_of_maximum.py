def peak(a: list[int]) -> int:
    return a.index(max(a))
