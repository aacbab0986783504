def majority(a: list[int]) -> int | None:
    rest = a
    leader, lead = None, 0
    while rest:
        head, rest = rest[0], rest[1:]
        if lead == 0:
            leader = head
        lead += 1 if head == leader else -1
    if a.count(leader) * 2 > len(a):
        return leader
    return None
