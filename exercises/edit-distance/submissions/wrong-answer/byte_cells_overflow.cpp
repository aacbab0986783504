#include <bits/stdc++.h>
using namespace std;

int64_t edit_distance(const string& s, const string& t) {
    vector<uint8_t> prev(t.size() + 1), cur(t.size() + 1);
    iota(prev.begin(), prev.end(), 0);
    for (size_t i = 1; i <= s.size(); ++i) {
        cur[0] = i;
        for (size_t j = 1; j <= t.size(); ++j) {
            int sub = prev[j - 1] + (s[i - 1] == t[j - 1] ? 0 : 1);
            cur[j] = min(sub, min(prev[j], cur[j - 1]) + 1);
        }
        swap(prev, cur);
    }
    return prev.back();
}
