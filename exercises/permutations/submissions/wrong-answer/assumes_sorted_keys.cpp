#include <algorithm>
#include <cstdint>
#include <vector>
using namespace std;

vector<vector<int64_t>> permutations(vector<int64_t> &a) {
    vector<vector<int64_t>> all;
    while (true) {
        all.push_back(a);
        int i = (int)a.size() - 2, j = (int)a.size() - 1;
        while (i >= 0 && a[i] > a[i + 1]) i--;
        if (i < 0) return all;
        while (a[j] < a[i]) j--;
        swap(a[i], a[j]);
        reverse(a.begin() + i + 1, a.end());
    }
}
