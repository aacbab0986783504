def peak(a: list[int]) -> int:
    # a[best] is at least as high as both ends of the open range (lo, hi)
    lo, best, hi = -1, len(a) // 2, len(a)
    while hi - lo > 2:
        if best - lo > hi - best:
            probe = (lo + best) // 2
            if a[probe] > a[best]:
                best, hi = probe, best
            else:
                lo = probe
        else:
            probe = (best + hi) // 2
            if a[probe] > a[best]:
                lo, best = best, probe
            else:
                hi = probe
    return best
