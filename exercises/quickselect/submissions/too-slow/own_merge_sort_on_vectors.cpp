#include <cstdint>
#include <vector>
using namespace std;

vector<int64_t> merge(vector<int64_t> left, vector<int64_t> right)
{
    vector<int64_t> out;
    size_t i = 0, j = 0;
    while (i < left.size() || j < right.size()) {
        if (j == right.size() || (i < left.size() && left[i] <= right[j]))
            out.push_back(left[i++]);
        else
            out.push_back(right[j++]);
    }
    return out;
}

void merge_sort(vector<int64_t>& a)
{
    if (a.size() < 2) return;
    vector<int64_t> left(a.begin(), a.begin() + a.size() / 2);
    vector<int64_t> right(a.begin() + a.size() / 2, a.end());
    merge_sort(left);
    merge_sort(right);
    a = merge(left, right);
}

int64_t quickselect(vector<int64_t>& a, size_t k)
{
    merge_sort(a);
    return a[k - 1];
}
