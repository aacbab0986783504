def inversions(a: list[int]) -> int:
    rank = {v: r for r, v in enumerate(sorted(set(a)), 1)}
    tree = [0] * (len(rank) + 1)  # equivalent: the last cell is never read
    total = 0
    for v in reversed(a):
        k = rank[v] - 1
        while k:
            total += tree[k]
            k -= k & -k
        k = rank[v]
        while k < len(tree):
            tree[k] += 1
            k += k & -k
    return total
