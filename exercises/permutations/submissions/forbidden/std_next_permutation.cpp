#include <algorithm>
#include <cstdint>
#include <vector>
using namespace std;

vector<vector<int64_t>> permutations(vector<int64_t> &a) {
    vector<vector<int64_t>> all;
    sort(a.begin(), a.end());
    do {
        all.push_back(a);
    } while (next_permutation(a.begin(), a.end()));
    return all;
}
