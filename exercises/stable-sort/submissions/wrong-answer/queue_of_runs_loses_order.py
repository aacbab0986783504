from collections import deque


def stable_sort(a, compare):
    runs = deque([x] for x in a)
    while len(runs) > 1:
        p, q = deque(runs.popleft()), deque(runs.popleft())
        merged = []
        while p and q:
            merged.append(p.popleft() if compare(p[0], q[0]) <= 0 else q.popleft())
        merged.extend(p)
        merged.extend(q)
        runs.append(merged)
    if runs:
        a[:] = runs[0]
