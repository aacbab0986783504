import heapq


def merge(a, b):
    return list(heapq.merge(a, b))
