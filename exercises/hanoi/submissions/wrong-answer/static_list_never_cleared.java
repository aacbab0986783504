import java.util.*;

class Towers {
    static final List<long[]> moves = new ArrayList<>();

    static void solve(int n, int from, int via, int to) {
        if (n == 0) return;
        solve(n - 1, from, to, via);
        moves.add(new long[] {from, to});
        solve(n - 1, via, from, to);
    }

    static long[][] hanoi(int n) {
        solve(n, 1, 2, 3);
        return moves.toArray(new long[0][]);
    }
}
