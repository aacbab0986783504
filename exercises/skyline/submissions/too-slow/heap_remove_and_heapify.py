from heapq import heapify, heappush


def skyline(b):
    events = []
    for left, right, h in b:
        events.append((left, -h))
        events.append((right, h))
    events.sort()
    heap = [0]
    points = []
    current = 0
    for x, h in events:
        if h < 0:
            heappush(heap, h)
        else:
            heap.remove(-h)
            heapify(heap)
        if -heap[0] != current:
            current = -heap[0]
            points.append((x, current))
    return points
