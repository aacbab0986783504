import random


def quicksort(a):
    if len(a) < 2:
        return a
    pivot = a.pop(random.randrange(len(a)))
    low, high = [], []
    # Equal keys go to either side by turns, so each key needs one comparison.
    for i, key in enumerate(a):
        is_low = key < pivot if i % 2 else key <= pivot
        (low if is_low else high).append(key)
    return quicksort(low) + [pivot] + quicksort(high)
