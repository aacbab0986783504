def max_subarray(a: list[int]) -> tuple[int, int, int]:
    best_sum, best_start, best_part = a[0], 0, a[:1]
    current, start = 0, 0
    for i in range(len(a)):
        if current <= 0:
            current, start = 0, i
        current += a[i]
        if current > best_sum:
            best_sum, best_start = current, start
            best_part = a[start:i + 1]
    return best_start, best_start + len(best_part), best_sum
