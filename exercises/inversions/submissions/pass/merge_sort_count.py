def sort_and_count(items):
    if len(items) < 2:
        return items, 0
    half = len(items) // 2
    left, x = sort_and_count(items[:half])
    right, y = sort_and_count(items[half:])
    merged, i, j, split = [], 0, 0, 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
            split += len(left) - i
    return merged + left[i:] + right[j:], x + y + split


def inversions(a: list[int]) -> int:
    return sort_and_count(a)[1]
