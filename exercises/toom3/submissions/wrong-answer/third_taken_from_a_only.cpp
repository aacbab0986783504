#include <algorithm>
#include <cstdint>
#include <vector>
using namespace std;
using Poly = vector<int64_t>;

// u * low + v * middle + w * high
static Poly combine(const Poly& p, size_t k, int u, int v, int w) {
    Poly r(k);
    int weight[] = {u, v, w};
    for (size_t i = 0; i < min(p.size(), 3 * k); i++) r[i % k] += weight[i / k] * p[i];
    return r;
}

Poly toom3(const Poly& a, const Poly& b) {
    size_t length = a.size() + b.size() - 1;
    if (min(a.size(), b.size()) <= 32) {
        Poly c(length);
        for (size_t i = 0; i < a.size(); i++)
            for (size_t j = 0; j < b.size(); j++) c[i + j] += a[i] * b[j];
        return c;
    }
    size_t k = (a.size() + 2) / 3;
    auto at = [&](int u, int v, int w) { return toom3(combine(a, k, u, v, w), combine(b, k, u, v, w)); };
    Poly zero = at(1, 0, 0), one = at(1, 1, 1), minus = at(1, -1, 1), two = at(1, 2, 4), top = at(0, 0, 1);
    Poly c(6 * k);
    for (size_t i = 0; i < 2 * k - 1; i++) {
        int64_t c2 = (one[i] + minus[i]) / 2 - zero[i] - top[i];
        int64_t odd = (one[i] - minus[i]) / 2;
        int64_t c3 = (two[i] - zero[i] - 4 * c2 - 16 * top[i] - 2 * odd) / 6;
        c[i] += zero[i];
        c[i + k] += odd - c3;
        c[i + 2 * k] += c2;
        c[i + 3 * k] += c3;
        c[i + 4 * k] += top[i];
    }
    c.resize(length);
    return c;
}
