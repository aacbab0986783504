def best_reach(a, indices):
    total, top, where = 0, float("-inf"), None
    for i in indices:
        total += a[i]
        if total > top:  # equivalent: any best slice is right
            top, where = total, i
    return where, top


def max_subarray(a: list[int]) -> tuple[int, int, int]:
    def solve(lo, hi):
        if hi - lo == 1:
            return lo, hi, a[lo]
        mid = (lo + hi) // 2
        i, left = best_reach(a, range(mid - 1, lo - 1, -1))
        j, right = best_reach(a, range(mid, hi))
        options = [solve(lo, mid), solve(mid, hi), (i, j + 1, left + right)]
        return max(options, key=lambda t: t[2])

    return solve(0, len(a))
