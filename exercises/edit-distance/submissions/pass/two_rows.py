def edit_distance(s: str, t: str) -> int:
    prev = list(range(len(t) + 1))
    for i, c in enumerate(s, 1):
        row = [i]
        for j, d in enumerate(t, 1):
            row.append(min(prev[j] + 1, row[-1] + 1, prev[j - 1] + (c != d)))
        prev = row
    return prev[-1]
