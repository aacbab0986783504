#include <cstdint>
#include <vector>
using namespace std;
using Poly = vector<int64_t>;

static Poly karatsuba(const Poly& a, const Poly& b) {
    size_t n = a.size(), h = n / 2;
    Poly c(2 * n);
    if (n <= 32) {
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++) c[i + j] += a[i] * b[j];
        return c;
    }
    Poly a0(a.begin(), a.begin() + h), a1(a.begin() + h, a.end());
    Poly b0(b.begin(), b.begin() + h), b1(b.begin() + h, b.end());
    Poly low = karatsuba(a0, b0), high = karatsuba(a1, b1);
    for (size_t i = 0; i < h; i++) {
        a0[i] += a1[i];
        b0[i] += b1[i];
    }
    Poly mid = karatsuba(a0, b0);
    for (size_t i = 0; i < n; i++) {
        c[i] += low[i];
        c[i + h] += mid[i] - low[i] - high[i];
        c[i + n] += high[i];
    }
    return c;
}

Poly toom3(Poly a, Poly b) {
    size_t length = a.size() + b.size() - 1, n = 1;
    while (n < a.size() || n < b.size()) n *= 2;
    a.resize(n);
    b.resize(n);
    Poly c = karatsuba(a, b);
    c.resize(length);
    return c;
}
