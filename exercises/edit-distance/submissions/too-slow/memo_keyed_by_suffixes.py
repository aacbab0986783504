# blind spot: at 1,024 letters, copying and hashing a suffix still costs less than a call in Python.
def edit_distance(s, t):
    memo = {}

    def solve(x, y):
        if not x or not y:
            return len(x) + len(y)
        if (x, y) not in memo:
            if x[0] == y[0]:
                memo[x, y] = solve(x[1:], y[1:])
            else:
                memo[x, y] = 1 + min(solve(x[1:], y), solve(x, y[1:]), solve(x[1:], y[1:]))
        return memo[x, y]

    return solve(s, t)
