def permutations(a):
    result = []

    def fill(k):
        if k == len(a):
            result.append(a)
        for i in range(k, len(a)):
            a[k], a[i] = a[i], a[k]
            fill(k + 1)
            a[k], a[i] = a[i], a[k]

    fill(0)
    return result
