def skyline(b):
    """Paint the strips, tallest building first, skipping painted ones."""
    xs = sorted(set([t[0] for t in b] + [t[1] for t in b]))
    index = {x: i for i, x in enumerate(xs)}
    height = [0] * len(xs)
    nxt = list(range(len(xs) + 1))

    def find(i):
        while nxt[i] != i:
            nxt[i] = nxt[nxt[i]]
            i = nxt[i]
        return i

    for left, right, h in sorted(b, key=lambda t: -t[2]):
        i = find(index[left])
        while i < index[right]:
            height[i] = h
            nxt[i] = i + 1
            i = find(i)
    return [(x, height[i]) for i, x in enumerate(xs) if i == 0 or height[i] != height[i - 1]]
