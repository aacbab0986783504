#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>
using namespace std;
using cd = complex<double>;

vector<cd> fft(const vector<cd>& a, double sign) {
    size_t half = a.size() / 2;
    if (half == 0) return a;
    vector<cd> even, odd, y(a.size());
    for (size_t i = 0; i < a.size(); i++) (i % 2 ? odd : even).push_back(a[i]);
    even = fft(even, sign);
    odd = fft(odd, sign);
    for (size_t k = 0; k < half; k++) {
        cd t = polar(1.0, sign * M_PI * k / half) * odd[k];
        y[k] = even[k] + t;
        y[k + half] = even[k] - t;
    }
    return y;
}

vector<int64_t> fft_multiply(const vector<int64_t>& a, const vector<int64_t>& b) {
    vector<int64_t> c(a.size() + b.size() - 1);
    if (min(a.size(), b.size()) <= 32) {
        for (size_t i = 0; i < a.size(); i++)
            for (size_t j = 0; j < b.size(); j++) c[i + j] += a[i] * b[j];
        return c;
    }
    size_t n = 1;
    while (n < c.size()) n *= 2;
    // The imaginary part of (a + ib)^2 is 2ab.
    vector<cd> z(n);
    for (size_t i = 0; i < a.size(); i++) z[i].real(a[i]);
    for (size_t i = 0; i < b.size(); i++) z[i].imag(b[i]);
    z = fft(z, 1);
    for (cd& v : z) v *= v;
    z = fft(z, -1);
    for (size_t i = 0; i < c.size(); i++) c[i] = llround(z[i].imag() / (2 * n));
    return c;
}
