from bisect import bisect_right


def inversions(a: list[int]) -> int:
    seen = []
    count = 0
    for x in a:
        pos = bisect_right(seen, x)
        count += len(seen) - pos
        seen.insert(pos, x)
    return count
