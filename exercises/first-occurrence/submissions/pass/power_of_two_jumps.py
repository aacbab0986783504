def first_occurrence(a: list[int], x: int) -> int:
    # smaller counts the keys known to be below x
    smaller = 0
    for bit in reversed(range(len(a).bit_length())):
        ahead = smaller + (1 << bit)
        if ahead <= len(a) and a[ahead - 1] < x:
            smaller = ahead
    if a[smaller:smaller + 1] == [x]:
        return smaller
    return -1
