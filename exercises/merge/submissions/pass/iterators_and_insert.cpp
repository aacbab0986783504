#include <algorithm>
#include <cstdint>
#include <vector>
using namespace std;

vector<int64_t> merge(const vector<int64_t>& a, const vector<int64_t>& b) {
    vector<int64_t> c;
    auto i = a.begin(), j = b.begin();
    while (i != a.end() && j != b.end())
        c.push_back(*j < *i ? *j++ : *i++);
    c.insert(c.end(), i, a.end());
    c.insert(c.end(), j, b.end());
    return c;
}
