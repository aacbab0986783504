def kth_of_two(a, b, k):
    return sorted(a + b)[k - 1]
