def merge_sort(a):
    a.sort()
