def bst_search(t, x):
    if t is None:
        return False
    if x < t.key:
        bst_search(t.left, x)
    elif x > t.key:
        bst_search(t.right, x)
    return x == t.key
