#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>
using namespace std;
using cd = complex<double>;

vector<cd> dft(const vector<cd>& a, size_t n, double sign) {
    vector<cd> y(n);
    for (size_t k = 0; k < n; k++) {
        cd w = polar(1.0, sign * 2 * M_PI * k / n);
        for (size_t j = a.size(); j-- > 0;) y[k] = y[k] * w + a[j];
    }
    return y;
}

vector<int64_t> fft_multiply(const vector<int64_t>& a, const vector<int64_t>& b) {
    size_t n = a.size() + b.size() - 1;
    vector<cd> fa = dft(vector<cd>(a.begin(), a.end()), n, 1);
    vector<cd> fb = dft(vector<cd>(b.begin(), b.end()), n, 1);
    for (size_t k = 0; k < n; k++) fa[k] *= fb[k];
    vector<int64_t> c;
    for (cd z : dft(fa, n, -1)) c.push_back(llround(z.real() / n));
    return c;
}
