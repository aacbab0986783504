#include <cstdint>
#include <vector>
using Moves = std::vector<std::pair<int64_t, int64_t>>;

// The moves are found from the last to the first.
static void solve(size_t n, int from, int via, int to, Moves &moves) {
    if (n == 0) return;
    solve(n - 1, via, from, to, moves);
    moves.insert(moves.begin(), {from, to});
    solve(n - 1, from, to, via, moves);
}

Moves hanoi(size_t n) {
    Moves moves;
    solve(n, 1, 2, 3, moves);
    return moves;
}
