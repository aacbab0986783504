#include <vector>
using namespace std;

vector<vector<double>> bubbles(size_t n, double x, double y, double r) {
    vector<vector<double>> discs{{x, y, r}};
    if (n == 0) return discs;
    size_t count = bubbles(n - 1, x, y, r / 2).size();
    auto right = bubbles(n - 1, x + 1.5 * r, y, r / 2);
    auto below = bubbles(n - 1, x, y - 1.5 * r, r / 2);
    for (size_t i = 0; i < count; i++) {
        discs.push_back(right[i]);
        discs.push_back(below[i]);
    }
    return discs;
}
