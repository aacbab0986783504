#include <cstddef>
#include <cstdint>
#include <utility>

int64_t polyphase_sort(size_t n, size_t m, int64_t (*load)(int64_t, int64_t),
                       int64_t (*store)(int64_t, int64_t), int64_t (*order)(int64_t, int64_t),
                       int64_t (*restart)(int64_t)) {
    int from = 0, to = 1;
    for (size_t left = n; left > 0; left--) {
        int best = 0, other = 1;
        load(from, best);
        for (size_t i = 1; i < left; i++) {
            load(from, other);
            if (order(other, best) < 0) std::swap(best, other);
            store(to, other);
        }
        store(2, best);
        restart(from);
        restart(to);
        std::swap(from, to);
    }
    return 2;
}
