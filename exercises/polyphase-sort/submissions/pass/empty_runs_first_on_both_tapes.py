from collections import deque
from functools import cmp_to_key


def polyphase_sort(n, m, load, store, order, restart):
    def first_run(tape):
        size = 0
        while size < m and load(0, size):
            size += 1
        for slot in sorted(range(size), key=cmp_to_key(order)):
            store(tape, slot)
        return size

    def merge(x, p, y, q, out):
        if p:
            load(x, 0)
        if q:
            load(y, 1)
        while p or q:
            if q == 0 or (p and order(0, 1) <= 0):  # equivalent: either side may take a tie
                store(out, 0)
                p -= 1
                if p:
                    load(x, 0)
            else:
                store(out, 1)
                q -= 1
                if q:
                    load(y, 1)

    count = (n + m - 1) // m  # equivalent: an extra run is empty
    a, b = 1, 0
    while a + b < count:  # equivalent: the extra runs are empty
        a, b = a + b, a
    # The empty runs go first, half on each tape.
    empty = a + b - count
    runs = [deque(), deque([0] * (empty - empty // 2)), deque([0] * (empty // 2))]
    for tape, wanted in ((1, a), (2, b)):
        while len(runs[tape]) < wanted:
            runs[tape].append(first_run(tape))
    for tape in range(3):
        restart(tape)

    big, small, out = 1, 2, 0
    while runs[small]:
        while runs[small]:
            p, q = runs[big].popleft(), runs[small].popleft()
            merge(big, p, small, q, out)
            runs[out].append(p + q)
        restart(out)
        restart(small)
        if not runs[big]:  # equivalent: the loop ends with the same tape
            return out
        big, small, out = out, big, small
    return big
