def merge(xs, ys, compare):
    out = []
    while xs and ys:
        if compare(ys[0], xs[0]) < 0:
            out.append(ys.pop(0))
        else:
            out.append(xs.pop(0))
    return out + xs + ys


def stable_sort(a, compare):
    if len(a) <= 1:
        return a
    h = len(a) // 2
    return merge(stable_sort(a[:h], compare), stable_sort(a[h:], compare), compare)
