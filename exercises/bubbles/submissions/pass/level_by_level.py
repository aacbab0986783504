def bubbles(n, x, y, r):
    discs = []
    centres = [(x, y)]
    for depth in range(n + 1):
        discs.extend((u, v, r) for u, v in centres)
        if depth < n:  # equivalent: one more level is made, and not used
            centres = [c for u, v in centres for c in ((u + 1.5 * r, v), (u, v - 1.5 * r))]
            r /= 2
    return discs
