def parcours(t, cles):
    if t is not None:
        parcours(t.left, cles)
        cles.append(t.key)
        parcours(t.right, cles)
    return cles


def bst_search(t, x):
    return x in parcours(t, [])
