#include <cmath>
#include <complex>
#include <vector>
using namespace std;
using cd = complex<double>;

cd evaluate(const vector<cd>& y, size_t start, size_t step, cd w) {
    if (step == y.size()) return y[start];
    return evaluate(y, start, 2 * step, w * w) + w * evaluate(y, start + step, 2 * step, w * w);
}

vector<cd> inverse_fft(const vector<cd>& y) {
    double n = y.size();
    vector<cd> a;
    for (size_t j = 0; j < y.size(); j++)
        a.push_back(evaluate(y, 0, 1, polar(1.0, -2 * M_PI * j / n)) / n);
    return a;
}
