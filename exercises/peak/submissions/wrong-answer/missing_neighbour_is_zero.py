def peak(a: list[int]) -> int:
    low, high = 0, len(a) - 1
    while low <= high:
        mid = (low + high) // 2
        before = a[mid - 1] if mid > 0 else 0
        after = a[mid + 1] if mid + 1 < len(a) else 0
        if a[mid] >= before and a[mid] >= after:
            return mid
        if before > a[mid]:
            high = mid - 1
        else:
            low = mid + 1
    return -1
