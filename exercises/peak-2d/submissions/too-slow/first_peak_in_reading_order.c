#include <stddef.h>
#include <stdint.h>

struct row_column { size_t row; size_t column; };

struct row_column peak_2d(const int64_t *g, size_t n)
{
    struct row_column p = {0, 0};
    for (p.row = 0; p.row < n; p.row++) {
        for (p.column = 0; p.column < n; p.column++) {
            size_t k = p.row * n + p.column;
            if (p.row > 0 && g[k - n] > g[k]) continue;
            if (p.row + 1 < n && g[k + n] > g[k]) continue;
            if (p.column > 0 && g[k - 1] > g[k]) continue;
            if (p.column + 1 < n && g[k + 1] > g[k]) continue;
            return p;
        }
    }
    return p;
}
