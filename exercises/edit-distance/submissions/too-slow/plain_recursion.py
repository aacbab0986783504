def edit_distance(s, t):
    if s == "":
        return len(t)
    if t == "":
        return len(s)
    if s[0] == t[0]:
        return edit_distance(s[1:], t[1:])
    insert = edit_distance(s, t[1:])
    delete = edit_distance(s[1:], t)
    replace = edit_distance(s[1:], t[1:])
    return 1 + min(insert, delete, replace)
