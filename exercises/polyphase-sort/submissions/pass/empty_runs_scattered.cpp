#include <algorithm>
#include <cstdint>
#include <functional>
#include <queue>
#include <vector>
using namespace std;
using Op = function<int64_t(int64_t, int64_t)>;

int64_t polyphase_sort(size_t n, size_t m, Op load, Op store, Op order,
                       function<int64_t(int64_t)> restart) {
    if (n == 0) return 0;
    size_t count = (n + m - 1) / m, a = 1, b = 0;
    while (a + b < count) {
        size_t next = a + b;
        b = a;
        a = next;
    }
    // The empty runs are scattered evenly among the real ones.
    queue<size_t> runs[3];
    for (size_t i = 0, total = a + b; i < total; i++) {
        int tape = i < a ? 1 : 2;
        vector<int64_t> slots;
        if ((i + 1) * count / total > i * count / total)
            while (slots.size() < m && load(0, slots.size())) slots.push_back(slots.size());
        stable_sort(slots.begin(), slots.end(),
                    [&](int64_t u, int64_t v) { return order(u, v) < 0; });
        for (int64_t slot : slots) store(tape, slot);
        runs[tape].push(slots.size());
    }
    for (int tape = 0; tape < 3; tape++) restart(tape);

    int in[2] = {1, 2}, out = 0;
    while (!runs[in[1]].empty()) {
        while (!runs[in[1]].empty()) {
            size_t left[2];
            for (int s = 0; s < 2; s++) {
                left[s] = runs[in[s]].front();
                runs[in[s]].pop();
                if (left[s]) load(in[s], s);
            }
            runs[out].push(left[0] + left[1]);
            while (left[0] || left[1]) {
                int s = !left[0] || (left[1] && order(0, 1) > 0);
                store(out, s);
                if (--left[s]) load(in[s], s);
            }
        }
        restart(out);
        restart(in[1]);
        swap(in[0], in[1]);
        swap(in[0], out);
    }
    return in[0];
}
