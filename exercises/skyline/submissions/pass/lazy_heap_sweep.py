import heapq


def skyline(b):
    todo = sorted(b, reverse=True)
    xs = sorted({x for l, r, _ in b for x in (l, r)})
    live, out, prev = [], [], 0
    for x in xs:
        while todo and todo[-1][0] == x:
            _, r, h = todo.pop()
            heapq.heappush(live, (-h, r))
        while live and live[0][1] <= x:
            heapq.heappop(live)
        top = -live[0][0] if live else 0
        if top != prev:
            out.append((x, top))
            prev = top
    return out
