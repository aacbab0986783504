package ograde.host;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;

/**
 * Records the calls and the comparisons of keys in marked classes, and plays McIlroy's adversary. marks.rs adds the
 * calls to it, and host/probe.rs describes what is sent back.
 */
public final class Probe {
    private static final int ADVERSARY = 2, TRACE = 3;
    private static final int MOST_CALLS = 1 << 20, MOST_PAIRS = 1 << 20, MOST_KEYS = 1 << 14;
    private static final String[] KEYS = System.getenv("OGRADE_KEYS").split(" ");
    private static final long FIRST_KEY = Long.parseLong(KEYS[0]), KEY_COUNT = Long.parseLong(KEYS[1]);
    /** The call that runs in each thread. A new thread has none. */
    private static final ThreadLocal<int[]> CURRENT = new ThreadLocal<>();

    private static boolean isInCall;
    private static long mode, stepsLeft, comparisons;
    /** Four numbers for each call. */
    private static long[] calls = new long[1024], pairs = new long[1024];
    private static int callCount, pairCount, likelyPivot;
    /** From 1, in the order in which the adversary decided the keys; 0 for a key that is above all of those. */
    private static int[] ranks;

    private Probe() {}

    static synchronized void begin(long requestedMode, long budget) {
        mode = requestedMode;
        stepsLeft = budget;
        comparisons = callCount = pairCount = 0;
        likelyPivot = -1;
        ranks = new int[(int) KEY_COUNT];
        current()[0] = -1;
        addCall(-1);
        isInCall = true;
    }

    /** The values that end the reply. */
    static synchronized Object[] finish() {
        isInCall = false;
        return new Object[] {Arrays.copyOf(calls, 4 * callCount), Arrays.copyOf(pairs, pairCount), comparisons};
    }

    private static int[] current() {
        if (CURRENT.get() == null) CURRENT.set(new int[] {-1});
        return CURRENT.get();
    }

    private static int addCall(int function) {
        if (callCount == MOST_CALLS) Host.finish(Wire.OVER_BUDGET, "");
        if (4 * callCount == calls.length) calls = Arrays.copyOf(calls, 2 * calls.length);
        int[] current = current();
        calls[4 * callCount] = function;
        calls[4 * callCount + 1] = current[0];
        calls[4 * callCount + 2] = 1;
        calls[4 * callCount + 3] = -1;
        return current[0] = callCount++;
    }

    /** Gives the number of the new call, which the method keeps for the other marks. */
    public static synchronized int enter(int mark) {
        if (isInCall && --stepsLeft < 0) Host.finish(Wire.OVER_BUDGET, "");
        return isInCall && mode == TRACE ? addCall(mark) : 0;
    }

    public static synchronized void leave(int call) {
        if (call > 0) current()[0] = (int) calls[4 * call + 1];
    }

    /** At a handler, as the calls that an exception ends do not say so. */
    public static void resume(int call) {
        if (call > 0) current()[0] = call;
    }

    public static synchronized void turn(int mark, int call) {
        if (isInCall && --stepsLeft < 0) Host.finish(Wire.OVER_BUDGET, "");
        calls[4 * call + 2]++;
        calls[4 * call + 3] = mark;
    }

    /** An instructor's own ban. */
    public static void reach(String name) {
        if (isInCall) Host.finish(Wire.FORBIDDEN, name);
    }

    /** A reference to a banned method, such as {@code Math::max}, is reached when it is used. */
    public static Object watched(Object reference, String name) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            reach(name);
            method.setAccessible(true);
            return method.invoke(reference, arguments);
        };
        return Proxy.newProxyInstance(reference.getClass().getClassLoader(), reference.getClass().getInterfaces(), handler);
    }

    public static int order(long first, long second) {
        long left = first - FIRST_KEY, right = second - FIRST_KEY;
        boolean areKeys = left >= 0 && left < KEY_COUNT && right >= 0 && right < KEY_COUNT;
        return areKeys && left != right && isInCall ? orderKeys((int) left, (int) right) : Long.compare(first, second);
    }

    public static int order(int first, int second) {
        return order((long) first, (long) second);
    }

    /** As `dcmpg` does, which takes NaN as greater. */
    public static int order(double first, double second) {
        if (first == (long) first && second == (long) second) return order((long) first, (long) second);
        return first < second ? -1 : first == second ? 0 : 1;
    }

    /** As `dcmpl` does. */
    public static int orderNanLow(double first, double second) {
        return first != first || second != second ? -1 : order(first, second);
    }

    private static void addPair(long pair) {
        if (pairCount == pairs.length && pairCount < MOST_PAIRS) pairs = Arrays.copyOf(pairs, 2 * pairCount);
        if (pairCount < pairs.length) pairs[pairCount++] = pair;
    }

    private static synchronized int orderKeys(int left, int right) {
        comparisons++;
        if (mode != ADVERSARY) {
            addPair((long) left * MOST_KEYS + right);
            return Integer.compare(left, right);
        }
        if (ranks[left] == 0 && ranks[right] == 0) {
            int decided = left == likelyPivot ? left : right;
            addPair(decided);
            ranks[decided] = pairCount;
        }
        if (ranks[left] == 0 || ranks[right] == 0) likelyPivot = ranks[left] == 0 ? left : right;
        return ranks[left] != 0 && (ranks[right] == 0 || ranks[left] < ranks[right]) ? -1 : 1;
    }
}
