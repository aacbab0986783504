def permutations(a):
    if len(a) <= 1:
        return [list(a)]
    return [[a[i]] + rest for i in range(len(a)) for rest in permutations(a[:i] + a[i + 1:])]
