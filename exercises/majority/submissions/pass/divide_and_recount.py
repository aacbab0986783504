def majority(a: list[int]) -> int | None:
    n = len(a)
    if n == 0:
        return None
    if n == 1:
        return a[0]
    for candidate in (majority(a[:n // 2]), majority(a[n // 2:])):
        if candidate is not None and a.count(candidate) > n // 2:
            return candidate
    return None
