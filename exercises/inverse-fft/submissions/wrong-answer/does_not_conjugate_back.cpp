#include <cmath>
#include <complex>
#include <vector>
using namespace std;
using cd = complex<double>;

void fft(vector<cd>& a) {
    size_t half = a.size() / 2;
    if (half == 0) return;
    vector<cd> even(half), odd(half);
    for (size_t k = 0; k < half; k++) {
        even[k] = a[2 * k];
        odd[k] = a[2 * k + 1];
    }
    fft(even);
    fft(odd);
    for (size_t k = 0; k < half; k++) {
        cd t = polar(1.0, M_PI * k / half) * odd[k];
        a[k] = even[k] + t;
        a[k + half] = even[k] - t;
    }
}

vector<cd> inverse_fft(vector<cd> y) {
    for (cd& z : y) z = conj(z);
    fft(y);
    for (cd& z : y) z = z / double(y.size());
    return y;
}
