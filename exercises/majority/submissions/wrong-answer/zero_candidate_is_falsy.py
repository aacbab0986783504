def majority(a: list[int]) -> int | None:
    cand = None
    votes = 0
    for x in a:
        if votes == 0:
            cand = x
            votes = 1
        elif x == cand:
            votes += 1
        else:
            votes -= 1
    if cand and a.count(cand) > len(a) // 2:
        return cand
    return None
