def stable_sort(a, compare):
    if len(a) < 2:
        return
    mid = len(a) // 2
    left, right = a[:mid], a[mid:]
    stable_sort(left, compare)
    stable_sort(right, compare)
    i = j = 0
    for k in range(len(a)):
        if j == len(right) or (i < len(left) and compare(left[i], right[j]) <= 0):
            a[k] = left[i]
            i += 1
        else:
            a[k] = right[j]
            j += 1
