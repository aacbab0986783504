#include <functional>
#include <vector>
using namespace std;

vector<vector<double>> bubbles(size_t n, double x, double y, double r) {
    vector<vector<double>> discs;
    function<void(size_t, double, double, double)> draw = [&](size_t k, double u, double v, double s) {
        discs.push_back({u, v, s});
        if (k == 0) return;
        draw(k - 1, u + 1.5 * s, v, s / 2);
        draw(k - 1, u, v + 1.5 * s, s / 2);
    };
    draw(n, x, y, r);
    return discs;
}
