def kth_of_two(a, b, k):
    if len(a) > len(b):
        a, b = b, a
    if not a:
        return b[k - 1]
    if k == 1:
        return min(a[0], b[0])
    i = min(len(a), k // 2)
    j = k - i
    if a[i - 1] <= b[j - 1]:
        return kth_of_two(a[i:], b, k - i)
    return kth_of_two(a, b[j:], k - j)
