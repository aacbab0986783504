#include <algorithm>
#include <cstdint>
#include <vector>
using namespace std;

static bool next_permutation(vector<int64_t> &a) {
    int i = (int)a.size() - 2, j = (int)a.size() - 1;
    while (i >= 0 && a[i] > a[i + 1]) i--;
    if (i < 0) return false;
    while (a[j] < a[i]) j--;
    swap(a[i], a[j]);
    reverse(a.begin() + i + 1, a.end());
    return true;
}

vector<vector<int64_t>> permutations(vector<int64_t> &a) {
    sort(a.begin(), a.end());
    vector<vector<int64_t>> all{a};
    while (next_permutation(a)) all.push_back(a);
    return all;
}
