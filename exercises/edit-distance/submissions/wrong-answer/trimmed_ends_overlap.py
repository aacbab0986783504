def edit_distance(s, t):
    # the common start and end cost nothing
    short = min(len(s), len(t))
    pre = suf = 0
    while pre < short and s[pre] == t[pre]:
        pre += 1
    while suf < short and s[-1 - suf] == t[-1 - suf]:
        suf += 1
    s, t = s[pre:len(s) - suf], t[pre:len(t) - suf]
    dp = [[i + j for j in range(len(t) + 1)] for i in range(len(s) + 1)]
    for i in range(len(s)):
        for j in range(len(t)):
            cost = 0 if s[i] == t[j] else 1
            dp[i + 1][j + 1] = min(dp[i][j] + cost, dp[i][j + 1] + 1, dp[i + 1][j] + 1)
    return dp[-1][-1]
