#include <complex>
#include <vector>
using namespace std;

vector<vector<double>> dragon_curve(size_t n, double ax, double ay, double bx, double by) {
    complex<double> at(ax, ay), step(bx - ax, by - ay);
    for (size_t i = 0; i < n; i++) step *= complex<double>(0.5, 0.5);
    vector<vector<double>> points{{ax, ay}};
    for (size_t k = 1; k <= size_t(1) << n; k++) {
        at += step;
        points.push_back({at.real(), at.imag()});
        bool left = k & ((k & -k) << 1);
        step *= complex<double>(0, left ? 1 : -1);
    }
    return points;
}
