#include <vector>
using namespace std;

vector<vector<double>> bubbles(size_t n, double x, double y, double r) {
    if (n == 0) return {{x, y, r}};
    auto discs = bubbles(n - 1, x + 1.5 * r, y, r / 2);
    auto below = bubbles(n - 1, x, y - 1.5 * r, r / 2);
    discs.insert(discs.end(), below.begin(), below.end());
    discs.push_back({x, y, r});
    return discs;
}
