import java.util.*;

class Tours {
    static void deplacer(int n, long depart, long libre, long arrivee, List<long[]> coups) {
        if (n == 0) return;
        deplacer(n - 1, depart, arrivee, libre, coups);
        coups.add(new long[] {depart, arrivee});
        deplacer(n - 1, libre, depart, arrivee, coups);
    }

    static long[][] hanoi(int n) {
        List<long[]> coups = new ArrayList<>();
        deplacer(n, 1, 2, 3, coups);
        return coups.toArray(new long[0][]);
    }
}
