def stable_sort(a, compare):
    for i in range(1, len(a)):
        key = a[i]
        j = i - 1
        while j >= 0 and compare(a[j], key) > 0:
            a[j + 1] = a[j]
            j -= 1
        a[j + 1] = key
