def add(X, Y):
    return [[x + y for x, y in zip(r, s)] for r, s in zip(X, Y)]


def sub(X, Y):
    return [[x - y for x, y in zip(r, s)] for r, s in zip(X, Y)]


def quarters(M):
    if len(M) % 2:
        M = [row + [0] for row in M] + [[0] * (len(M) + 1)]
    h = len(M) // 2
    return ([r[:h] for r in M[:h]], [r[h:] for r in M[:h]],
            [r[:h] for r in M[h:]], [r[h:] for r in M[h:]])


def strassen(X, Y):
    n = len(X)
    if n == 1:
        return [[sum(X[i][k] * Y[k][j] for k in range(n)) for j in range(n)]
                for i in range(n)]
    A, B, C, D = quarters(X)
    E, F, G, H = quarters(Y)
    p1 = strassen(A, sub(F, H))
    p2 = strassen(add(A, B), H)
    p3 = strassen(add(C, D), E)
    p4 = strassen(D, sub(G, E))
    p5 = strassen(add(A, D), add(E, H))
    p6 = strassen(sub(B, D), add(G, H))
    p7 = strassen(sub(A, C), add(E, F))
    top = zip(add(sub(add(p5, p4), p2), p6), add(p1, p2))
    bottom = zip(add(p3, p4), sub(sub(add(p1, p5), p3), p7))
    return [(l + r)[:n] for l, r in list(top) + list(bottom)][:n]
