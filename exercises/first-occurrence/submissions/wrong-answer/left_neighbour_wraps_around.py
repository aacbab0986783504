def first_occurrence(a: list[int], x: int) -> int:
    left, right = 0, len(a) - 1
    while left <= right:
        middle = (left + right) // 2
        if a[middle] == x and a[middle - 1] != x:
            return middle
        if a[middle] < x:
            left = middle + 1
        else:
            right = middle - 1
    return -1
