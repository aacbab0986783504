#include <cstdint>
#include <vector>
using namespace std;
using Table = vector<vector<int64_t>>;

static Table fill(vector<int64_t> &a, size_t k, Table found) {
    if (k == a.size()) found.push_back(a);
    for (size_t i = k; i < a.size(); i++) {
        swap(a[k], a[i]);
        found = fill(a, k + 1, found);
        swap(a[k], a[i]);
    }
    return found;
}

Table permutations(vector<int64_t> &a) {
    return fill(a, 0, {});
}
