def majority(a: list[int]) -> int | None:
    for x in set(a):
        if a.count(x) > len(a) / 2:
            return x
    return None
