#include <cstdint>
#include <vector>
using namespace std;

vector<int64_t> merge(vector<int64_t> a, vector<int64_t> b) {
    vector<int64_t> c;
    while (!a.empty() || !b.empty()) {
        bool from_a = b.empty() || (!a.empty() && a.front() <= b.front());
        vector<int64_t>& source = from_a ? a : b;
        c.push_back(source.front());
        source.erase(source.begin());
    }
    return c;
}
