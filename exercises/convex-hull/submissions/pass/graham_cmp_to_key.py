from functools import cmp_to_key


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def convex_hull(p):
    pivot = min(p, key=lambda q: (q[1], q[0]))

    def dist(q):
        return abs(q[0] - pivot[0]) + abs(q[1] - pivot[1])

    def by_angle(q, r):
        return -turn(pivot, q, r) or dist(q) - dist(r)

    stack = [pivot]
    for q in sorted((q for q in p if q != pivot), key=cmp_to_key(by_angle)):
        while len(stack) >= 2 and turn(stack[-2], stack[-1], q) <= 0:
            stack.pop()
        stack.append(q)
    return stack
