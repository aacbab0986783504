import random


def stable_sort(a, compare):
    if len(a) <= 1:  # equivalent: the recursion handles one item
        return list(a)
    pivot = random.choice(a)
    less, same, more = [], [], []
    for item in a:
        c = compare(item, pivot)
        if c < 0:
            less.append(item)
        elif c > 0:
            more.append(item)
        else:
            same.append(item)
    return stable_sort(less, compare) + same + stable_sort(more, compare)
