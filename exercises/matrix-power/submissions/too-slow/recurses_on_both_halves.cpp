#include <cstdint>
#include <vector>
using namespace std;
using Matrix = vector<vector<int64_t>>;

Matrix times(const Matrix& a, const Matrix& b, int64_t m) {
    size_t d = a.size();
    Matrix c(d, vector<int64_t>(d));
    for (size_t i = 0; i < d; i++)
        for (size_t k = 0; k < d; k++)
            for (size_t j = 0; j < d; j++)
                c[i][j] = (c[i][j] + a[i][k] * b[k][j]) % m;
    return c;
}

Matrix matrix_power(const Matrix& a, int64_t n, int64_t m) {
    if (n == 0) {
        Matrix identity(a.size(), vector<int64_t>(a.size()));
        for (size_t i = 0; i < a.size(); i++) identity[i][i] = 1 % m;
        return identity;
    }
    if (n == 1) return times(a, matrix_power(a, 0, m), m);
    return times(matrix_power(a, n / 2, m), matrix_power(a, n - n / 2, m), m);
}
