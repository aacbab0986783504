def permutations(a):
    if len(a) <= 1:  # equivalent: the recursion handles one key
        return [list(a)]
    return [[a[i]] + rest for i in range(len(a)) for rest in permutations(a[:i] + a[i + 1:])]
