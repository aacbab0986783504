import heapq
from collections import Counter


def skyline(b):
    ev = [(l, 1, -h) for l, r, h in b] + [(r, 0, h) for l, r, h in b]
    ev.sort()
    pq = [0]
    gone = Counter()
    ans = []
    for x, start, h in ev:
        before = -pq[0]
        if start:
            heapq.heappush(pq, h)
        else:
            gone[-h] += 1
        while gone[pq[0]]:
            gone[heapq.heappop(pq)] -= 1
        if -pq[0] != before:
            ans.append((x, -pq[0]))
    return ans
