INF = 10**18


def kth_of_two(a, b, k):
    i = j = 0
    while k > 1:
        half = k // 2
        x = a[i + half - 1] if i + half <= len(a) else INF
        y = b[j + half - 1] if j + half <= len(b) else INF
        if x < y:
            i += half
        else:
            j += half
        k -= half
    x = a[i] if i < len(a) else INF
    y = b[j] if j < len(b) else INF
    return min(x, y)
