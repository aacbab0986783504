#include <cstdint>
#include <stack>
#include <vector>
using namespace std;

struct Task { size_t discs; int from, to; };

vector<pair<int64_t, int64_t>> hanoi(size_t n) {
    vector<pair<int64_t, int64_t>> moves;
    stack<Task> todo;
    if (n > 0) todo.push({n, 1, 3});
    while (!todo.empty()) {
        auto [discs, from, to] = todo.top();
        todo.pop();
        if (discs == 1) {
            moves.emplace_back(from, to);
        } else {
            int spare = 6 - from - to;
            todo.push({discs - 1, spare, to});
            todo.push({1, from, to});
            todo.push({discs - 1, from, spare});
        }
    }
    return moves;
}
