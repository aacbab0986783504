def edit_distance(s, t):
    memo = {}

    def solve(i, j):
        if i == len(s) or j == len(t):
            return len(s) - i + len(t) - j
        if (i, j) not in memo:
            if s[i] == t[j]:
                memo[i, j] = solve(i + 1, j + 1)
            else:
                memo[i, j] = 1 + min(solve(i + 1, j), solve(i, j + 1), solve(i + 1, j + 1))
        return memo[i, j]

    return solve(0, 0)
