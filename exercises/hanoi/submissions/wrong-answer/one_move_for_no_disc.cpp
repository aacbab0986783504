#include <cstdint>
#include <vector>
using Moves = std::vector<std::pair<int64_t, int64_t>>;

static void solve(size_t n, int from, int via, int to, Moves &moves) {
    if (n <= 1) {
        moves.push_back({from, to});
        return;
    }
    solve(n - 1, from, to, via, moves);
    moves.push_back({from, to});
    solve(n - 1, via, from, to, moves);
}

Moves hanoi(size_t n) {
    Moves moves;
    solve(n, 1, 2, 3, moves);
    return moves;
}
