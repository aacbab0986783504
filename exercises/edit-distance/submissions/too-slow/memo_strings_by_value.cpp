#include <bits/stdc++.h>
using namespace std;

int solve(string s, string t, int i, int j, vector<vector<int>>& memo) {
    if (i == 0) return j;
    if (j == 0) return i;
    if (memo[i][j] != -1) return memo[i][j];
    if (s[i - 1] == t[j - 1]) return memo[i][j] = solve(s, t, i - 1, j - 1, memo);
    int ins = solve(s, t, i, j - 1, memo);
    int del = solve(s, t, i - 1, j, memo);
    int rep = solve(s, t, i - 1, j - 1, memo);
    return memo[i][j] = 1 + min(ins, min(del, rep));
}

int64_t edit_distance(const string& s, const string& t) {
    vector<vector<int>> memo(s.size() + 1, vector<int>(t.size() + 1, -1));
    return solve(s, t, s.size(), t.size(), memo);
}
