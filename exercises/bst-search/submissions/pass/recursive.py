def bst_search(t, x):
    if t is None:
        return False
    if x == t.key:
        return True
    return bst_search(t.left if x < t.key else t.right, x)  # equivalent: equal keys were handled above
