import java.util.Arrays;

class Towers {
    static long[][] solve(int n, int from, int via, int to, long[][] moves) {
        if (n == 0) return moves;
        moves = solve(n - 1, from, to, via, moves);
        moves = Arrays.copyOf(moves, moves.length + 1);
        moves[moves.length - 1] = new long[] {from, to};
        return solve(n - 1, via, from, to, moves);
    }

    static long[][] hanoi(int n) {
        return solve(n, 1, 2, 3, new long[0][]);
    }
}
