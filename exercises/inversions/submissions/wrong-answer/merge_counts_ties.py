def inversions(a: list[int]) -> int:
    if len(a) <= 1:
        return 0
    L = a[:len(a) // 2]
    R = a[len(a) // 2:]
    ans = inversions(L) + inversions(R)
    i = j = 0
    for k in range(len(a)):
        if j == len(R) or (i < len(L) and L[i] < R[j]):
            a[k] = L[i]
            i += 1
        else:
            a[k] = R[j]
            j += 1
            ans += len(L) - i
    return ans
