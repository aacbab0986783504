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
            if q == 0 or (p and order(0, 1) <= 0):
                store(out, 0)
                p -= 1
                if p:
                    load(x, 0)
            else:
                store(out, 1)
                q -= 1
                if q:
                    load(y, 1)

    runs = [first_run(1 + i % 2) for i in range((n + m - 1) // m)]
    while True:
        for tape in range(3):
            restart(tape)
        if len(runs) % 2:
            runs.append(0)
        pairs = list(zip(runs[::2], runs[1::2]))
        for p, q in pairs:
            merge(1, p, 2, q, 0)
        runs = [p + q for p, q in pairs]
        if len(runs) <= 1:
            return 0
        for tape in range(3):
            restart(tape)
        for i, length in enumerate(runs):
            for _ in range(length):
                load(0, 0)
                store(1 + i % 2, 0)
