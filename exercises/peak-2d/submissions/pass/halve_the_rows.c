#include <stddef.h>
#include <stdint.h>

struct row_column { size_t row; size_t column; };

struct row_column peak_2d(const int64_t *g, size_t n) {
    size_t lo = 0, hi = n - 1;
    for (;;) {
        size_t r = (lo + hi) / 2, c = 0;
        const int64_t *row = g + r * n;
        for (size_t j = 1; j < n; j++)
            if (row[j] > row[c]) c = j;
        if (r > lo && g[(r - 1) * n + c] > row[c]) hi = r - 1;
        else if (r < hi && g[(r + 1) * n + c] > row[c]) lo = r + 1;
        else return (struct row_column){r, c};
    }
}
