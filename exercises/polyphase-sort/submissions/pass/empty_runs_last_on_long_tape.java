import java.util.*;
import java.util.function.*;

class Polyphase {
    static LongBinaryOperator load, store, order;

    static int firstRun(int tape, int m) {
        List<Integer> slots = new ArrayList<>();
        while (slots.size() < m && load.applyAsLong(0, slots.size()) == 1) slots.add(slots.size());
        slots.sort((i, j) -> (int) order.applyAsLong(i, j));
        for (int slot : slots) store.applyAsLong(tape, slot);
        return slots.size();
    }

    static int merge(int x, int p, int y, int q, int out) {
        int written = 0;
        if (p > 0) load.applyAsLong(x, 0);
        if (q > 0) load.applyAsLong(y, 1);
        while (p > 0 || q > 0) {
            long sign = p == 0 ? 1 : q == 0 ? -1 : order.applyAsLong(0, 1);
            store.applyAsLong(out, sign <= 0 ? 0 : 1);
            written++;
            if (sign <= 0 && --p > 0) load.applyAsLong(x, 0);
            if (sign > 0 && --q > 0) load.applyAsLong(y, 1);
        }
        return written;
    }

    static long polyphaseSort(int n, int m, LongBinaryOperator ld, LongBinaryOperator st,
                              LongBinaryOperator cmp, LongUnaryOperator restart) {
        load = ld;
        store = st;
        order = cmp;
        int count = (n + m - 1) / m, a = 1, b = 0;
        while (a + b < count) {
            a += b;
            b = a - b;
        }
        // Tape 2 is filled first, so the empty runs end tape 1.
        Deque<Integer> longer = new ArrayDeque<>(), shorter = new ArrayDeque<>();
        while (shorter.size() < b) shorter.add(firstRun(2, m));
        while (longer.size() < a) longer.add(firstRun(1, m));
        for (int tape = 0; tape < 3; tape++) restart.applyAsLong(tape);

        int x = 1, y = 2;
        while (!shorter.isEmpty()) {
            int out = 3 - x - y;
            Deque<Integer> merged = new ArrayDeque<>();
            for (int q : shorter) merged.add(merge(x, longer.remove(), y, q, out));
            restart.applyAsLong(out);
            restart.applyAsLong(y);
            shorter = longer;
            longer = merged;
            y = x;
            x = out;
        }
        return x;
    }
}
