package ograde.host;

import java.io.*;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

/**
 * Stand-ins for library methods. In the student's classes, each call to {@code Owner.method} is sent
 * to {@code Owner$method} here, if there is one with the same types: see redirect.rs.
 */
@SuppressWarnings({"rawtypes", "unchecked"})
public final class Guard {
    static final long SORT = 1, HEAP = 2, RANDOMNESS = 8, BISECTION = 16, MODULAR_POWER = 32;
    static final long BIG_INTEGERS = 64, CONVOLUTION = 128, TRANSFORM = 512, LONG_PRODUCTS = 1024;
    /** Sums of halves outgrow the cut-off by a digit at each level. */
    private static final int CARRY_DIGITS = 8;
    private static final int FREE_BITS = 128;
    private static final double DIGITS_PER_BIT = 0.30103;

    static long bans, smallSort, cutoff;

    private Guard() {}

    static void reseed(long seed) {
        Draws.reseed(seed);
    }

    /** Given what a static initialiser threw. While the submission loads, that is only a warning. */
    public static void passOver(Throwable failure) throws Throwable {
        if (Host.warnings == null) throw failure;
        Host.warnings.add("a static initialiser threw " + failure.getClass().getSimpleName());
    }

    static void reach(long ban, String name) {
        if ((bans & ban) != 0) Host.finish(Wire.FORBIDDEN, name);
    }

    private static void sized(long ban, String name, long count) {
        if (count > smallSort) reach(ban, name);
    }

    /** Called first by a jar's own algorithm: see jar.rs. `to` is -1 where it works on all of `keys`. */
    public static void enterLibrary(Object keys, int from, int to, String name, int ban) throws ReflectiveOperationException {
        if ((bans & ban) == 0 || keys == null) return;
        if (ban == CONVOLUTION && keys.getClass().isArray() && java.lang.reflect.Array.getLength(keys) <= cutoff) return;
        if (ban == BISECTION || ban == TRANSFORM) reach(ban, name);
        else if (to >= 0 || from != 0) sized(ban, name, to - from);
        else if (keys.getClass().isArray()) sized(ban, name, java.lang.reflect.Array.getLength(keys));
        else if (keys instanceof Collection) sized(ban, name, ((Collection) keys).size());
        else for (java.lang.reflect.Method method : keys.getClass().getMethods()) {
            if (method.getName().equals("size") && method.getParameterCount() == 0 && method.trySetAccessible()) sized(ban, name, ((Number) method.invoke(keys)).longValue());
        }
    }

    /** Whether the host has replaced standard output, as it does while it counts a function's work. */
    public static boolean isSilent() {
        return !WholeProgram.isRunning && System.out.getClass() != PrintStream.class;
    }

    private static Queue heap(Queue queue) {
        if (queue instanceof PriorityQueue || queue instanceof PriorityBlockingQueue) sized(HEAP, "PriorityQueue", queue.size());
        return queue;
    }

    private static boolean isPowerOfBase(BigInteger number) {
        int zeros = number.getLowestSetBit();
        BigInteger odd = number.abs().shiftRight(zeros);
        return zeros < 0 || odd.equals(BigInteger.ONE) || odd.equals(BigInteger.valueOf(5).pow(zeros));
    }

    private static void product(BigInteger x, BigInteger y, String name) {
        double longest = (cutoff + CARRY_DIGITS) / DIGITS_PER_BIT;
        int shorter = Math.min(x.bitLength(), y.bitLength()), longer = Math.max(x.bitLength(), y.bitLength());
        if (shorter > longest) reach(BIG_INTEGERS, name);
        long ban = (longer > 4 * longest ? BIG_INTEGERS : 0) | (shorter > 2 * longest ? LONG_PRODUCTS : 0);
        if ((bans & ban) != 0 && !isPowerOfBase(x) && !isPowerOfBase(y)) reach(ban, name);
    }

    /** Where splits and shifts of long numbers are allowed, their quadratic cost must not hide the recursion. */
    private static boolean pauseFor(long bits) {
        boolean isFree = (bans & LONG_PRODUCTS) != 0 && bits > FREE_BITS;
        if (isFree) Header.pause();
        return isFree;
    }

    private static <T> T resumed(boolean wasPaused, T result) {
        resume(wasPaused);
        return result;
    }

    /**
     * A whole program's reading and formatting are not counted. Interpreted, they cost over 100,000 instructions
     * for each number, which would hide its method. Formatting an object runs the student's code, so that is counted.
     */
    private static boolean pauseForText(Object[] values) {
        if (!WholeProgram.isRunning) return false;
        for (int i = 0; values != null && i < values.length; i++) {
            if (values[i] != null && values[i].getClass().getClassLoader() != null || values[i] instanceof Collection) return false;
        }
        Header.pause();
        return true;
    }

    private static long number(Scanner in, long largest) {
        return Streams.input == null ? Streams.NO_NUMBER : Streams.input.number(in, largest);
    }

    private static String text(Scanner in, boolean isLine) {
        return Streams.input == null ? null : Streams.input.text(in, isLine);
    }

    private static void resume(boolean wasPaused) {
        if (wasPaused) Header.resume();
    }

    /** A stream's length is known only as it flows. */
    private static final class Tally implements Consumer, LongConsumer, IntConsumer, DoubleConsumer {
        private long count;

        @Override public void accept(Object item) { sized(SORT, "Stream.sorted", ++count); }
        @Override public void accept(long item) { accept(null); }
        @Override public void accept(int item) { accept(null); }
        @Override public void accept(double item) { accept(null); }
    }

    // Sorts
    public static void Arrays$sort(long[] a) { sized(SORT, "Arrays.sort", a.length); Arrays.sort(a); }
    public static void Arrays$sort(long[] a, int from, int to) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to); }
    public static void Arrays$sort(int[] a) { sized(SORT, "Arrays.sort", a.length); Arrays.sort(a); }
    public static void Arrays$sort(int[] a, int from, int to) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to); }
    public static void Arrays$sort(double[] a) { sized(SORT, "Arrays.sort", a.length); Arrays.sort(a); }
    public static void Arrays$sort(double[] a, int from, int to) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to); }
    public static void Arrays$sort(Object[] a) { sized(SORT, "Arrays.sort", a.length); Arrays.sort(a); }
    public static void Arrays$sort(Object[] a, int from, int to) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to); }
    public static void Arrays$sort(Object[] a, Comparator by) { sized(SORT, "Arrays.sort", a.length); Arrays.sort(a, by); }
    public static void Arrays$sort(Object[] a, int from, int to, Comparator by) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to, by); }
    public static void Arrays$parallelSort(long[] a) { sized(SORT, "Arrays.parallelSort", a.length); Arrays.parallelSort(a); }
    public static void Arrays$parallelSort(long[] a, int from, int to) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to); }
    public static void Arrays$parallelSort(int[] a) { sized(SORT, "Arrays.parallelSort", a.length); Arrays.parallelSort(a); }
    public static void Arrays$parallelSort(int[] a, int from, int to) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to); }
    public static void Arrays$parallelSort(double[] a) { sized(SORT, "Arrays.parallelSort", a.length); Arrays.parallelSort(a); }
    public static void Arrays$parallelSort(double[] a, int from, int to) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to); }
    public static void Arrays$parallelSort(Object[] a, Comparator by) { sized(SORT, "Arrays.parallelSort", a.length); Arrays.parallelSort(a, by); }
    public static void Arrays$parallelSort(Object[] a, int from, int to, Comparator by) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to, by); }
    public static void Arrays$sort(short[] a) { Arrays$sort(a, 0, a.length); }
    public static void Arrays$sort(short[] a, int from, int to) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to); }
    public static void Arrays$sort(char[] a) { Arrays$sort(a, 0, a.length); }
    public static void Arrays$sort(char[] a, int from, int to) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to); }
    public static void Arrays$sort(byte[] a) { Arrays$sort(a, 0, a.length); }
    public static void Arrays$sort(byte[] a, int from, int to) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to); }
    public static void Arrays$sort(float[] a) { Arrays$sort(a, 0, a.length); }
    public static void Arrays$sort(float[] a, int from, int to) { sized(SORT, "Arrays.sort", to - from); Arrays.sort(a, from, to); }
    public static void Arrays$parallelSort(short[] a) { Arrays$parallelSort(a, 0, a.length); }
    public static void Arrays$parallelSort(short[] a, int from, int to) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to); }
    public static void Arrays$parallelSort(char[] a) { Arrays$parallelSort(a, 0, a.length); }
    public static void Arrays$parallelSort(char[] a, int from, int to) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to); }
    public static void Arrays$parallelSort(byte[] a) { Arrays$parallelSort(a, 0, a.length); }
    public static void Arrays$parallelSort(byte[] a, int from, int to) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to); }
    public static void Arrays$parallelSort(float[] a) { Arrays$parallelSort(a, 0, a.length); }
    public static void Arrays$parallelSort(float[] a, int from, int to) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to); }
    public static void Arrays$parallelSort(Comparable[] a) { Arrays$parallelSort(a, 0, a.length); }
    public static void Arrays$parallelSort(Comparable[] a, int from, int to) { sized(SORT, "Arrays.parallelSort", to - from); Arrays.parallelSort(a, from, to); }
    public static void Collections$sort(List a) { Collections$sort(a, null); }
    public static void Collections$sort(List a, Comparator by) { sized(SORT, "Collections.sort", a.size()); a.sort(by); }
    public static void List$sort(List a, Comparator by) { sized(SORT, "List.sort", a.size()); a.sort(by); }
    public static void ArrayList$sort(ArrayList a, Comparator by) { List$sort(a, by); }
    public static void LinkedList$sort(LinkedList a, Comparator by) { List$sort(a, by); }
    public static void Vector$sort(Vector a, Comparator by) { List$sort(a, by); }
    public static void Stack$sort(Stack a, Comparator by) { List$sort(a, by); }
    public static void AbstractList$sort(AbstractList a, Comparator by) { List$sort(a, by); }
    public static void CopyOnWriteArrayList$sort(CopyOnWriteArrayList a, Comparator by) { List$sort(a, by); }
    public static DoubleStream DoubleStream$sorted(DoubleStream items) { return items.peek(new Tally()).sorted(); }
    public static Stream Stream$sorted(Stream items) { return items.peek(new Tally()).sorted(); }
    public static LongStream LongStream$sorted(LongStream items) { return items.peek(new Tally()).sorted(); }
    public static IntStream IntStream$sorted(IntStream items) { return items.peek(new Tally()).sorted(); }
    public static Stream Stream$sorted(Stream items, Comparator by) { return items.peek(new Tally()).sorted(by); }

    // Heaps
    public static Object Queue$poll(Queue queue) { return heap(queue).poll(); }
    public static Object Queue$remove(Queue queue) { return heap(queue).remove(); }
    public static Object Queue$peek(Queue queue) { return heap(queue).peek(); }
    public static Object Queue$element(Queue queue) { return heap(queue).element(); }
    public static Object AbstractQueue$poll(AbstractQueue queue) { return heap(queue).poll(); }
    public static Object AbstractQueue$remove(AbstractQueue queue) { return heap(queue).remove(); }
    public static Object PriorityBlockingQueue$poll(PriorityBlockingQueue queue) { return heap(queue).poll(); }
    public static Object PriorityBlockingQueue$remove(PriorityBlockingQueue queue) { return heap(queue).remove(); }
    public static Object PriorityBlockingQueue$take(PriorityBlockingQueue queue) throws InterruptedException { heap(queue); return queue.take(); }
    public static Object PriorityQueue$element(PriorityQueue queue) { return heap(queue).element(); }
    public static Object PriorityQueue$poll(PriorityQueue queue) { return heap(queue).poll(); }
    public static Object PriorityQueue$remove(PriorityQueue queue) { return heap(queue).remove(); }
    public static Object PriorityQueue$peek(PriorityQueue queue) { return heap(queue).peek(); }

    // Bisection
    public static int Arrays$binarySearch(long[] a, long x) { return Arrays$binarySearch(a, 0, a.length, x); }
    public static int Arrays$binarySearch(long[] a, int from, int to, long x) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x); }
    public static int Arrays$binarySearch(int[] a, int x) { return Arrays$binarySearch(a, 0, a.length, x); }
    public static int Arrays$binarySearch(int[] a, int from, int to, int x) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x); }
    public static int Arrays$binarySearch(Object[] a, Object x) { return Arrays$binarySearch(a, 0, a.length, x); }
    public static int Arrays$binarySearch(Object[] a, int from, int to, Object x) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x); }
    public static int Arrays$binarySearch(Object[] a, Object x, Comparator by) { return Arrays$binarySearch(a, 0, a.length, x, by); }
    public static int Arrays$binarySearch(Object[] a, int from, int to, Object x, Comparator by) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x, by); }
    public static int Arrays$binarySearch(double[] a, double x) { return Arrays$binarySearch(a, 0, a.length, x); }
    public static int Arrays$binarySearch(double[] a, int from, int to, double x) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x); }
    public static int Arrays$binarySearch(float[] a, float x) { return Arrays$binarySearch(a, 0, a.length, x); }
    public static int Arrays$binarySearch(float[] a, int from, int to, float x) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x); }
    public static int Arrays$binarySearch(short[] a, short x) { return Arrays$binarySearch(a, 0, a.length, x); }
    public static int Arrays$binarySearch(short[] a, int from, int to, short x) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x); }
    public static int Arrays$binarySearch(char[] a, char x) { return Arrays$binarySearch(a, 0, a.length, x); }
    public static int Arrays$binarySearch(char[] a, int from, int to, char x) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x); }
    public static int Arrays$binarySearch(byte[] a, byte x) { return Arrays$binarySearch(a, 0, a.length, x); }
    public static int Arrays$binarySearch(byte[] a, int from, int to, byte x) { reach(BISECTION, "Arrays.binarySearch"); return Arrays.binarySearch(a, from, to, x); }
    public static int Collections$binarySearch(List a, Object x) { return Collections$binarySearch(a, x, null); }
    public static int Collections$binarySearch(List a, Object x, Comparator by) { reach(BISECTION, "Collections.binarySearch"); return Collections.binarySearch(a, x, by); }

    // Big integers
    public static BigInteger BigInteger$multiply(BigInteger x, BigInteger y) { return multiply(x, y, "BigInteger.multiply"); }
    public static BigInteger BigInteger$parallelMultiply(BigInteger x, BigInteger y) { return multiply(x, y, "BigInteger.parallelMultiply"); }
    private static BigInteger multiply(BigInteger x, BigInteger y, String name) {
        boolean isPaused = pauseFor(Math.min(x.bitLength(), y.bitLength()));
        product(x, y, name);
        return resumed(isPaused, x.multiply(y));
    }
    public static BigInteger BigInteger$pow(BigInteger x, int n) {
        if (n > 1) product(x, x, "BigInteger.pow");
        return resumed(pauseFor((long) x.bitLength() * n), x.pow(n));
    }
    public static BigInteger BigInteger$divide(BigInteger x, BigInteger y) { return resumed(pauseFor(x.bitLength()), x.divide(y)); }
    public static BigInteger BigInteger$mod(BigInteger x, BigInteger y) { return resumed(pauseFor(x.bitLength()), x.mod(y)); }
    public static BigInteger BigInteger$remainder(BigInteger x, BigInteger y) { return resumed(pauseFor(x.bitLength()), x.remainder(y)); }
    public static BigInteger[] BigInteger$divideAndRemainder(BigInteger x, BigInteger y) { return resumed(pauseFor(x.bitLength()), x.divideAndRemainder(y)); }
    public static String BigInteger$toString(BigInteger x) { return BigInteger$toString(x, 10); }
    public static String BigInteger$toString(BigInteger x, int base) { return resumed(pauseFor(x.bitLength()), x.toString(base)); }
    public static String String$valueOf(Object x) { return x instanceof BigInteger ? BigInteger$toString((BigInteger) x) : String.valueOf(x); }
    public static BigInteger BigInteger$new(String digits) { return resumed(pauseFor(3L * digits.length()), new BigInteger(digits)); }
    public static BigDecimal BigDecimal$multiply(BigDecimal x, BigDecimal y) { product(x.unscaledValue(), y.unscaledValue(), "BigDecimal.multiply"); return x.multiply(y); }
    public static BigDecimal BigDecimal$multiply(BigDecimal x, BigDecimal y, java.math.MathContext digits) { return BigDecimal$multiply(x, y).round(digits); }
    public static BigDecimal BigDecimal$pow(BigDecimal x, int n) { if (n > 1) product(x.unscaledValue(), x.unscaledValue(), "BigDecimal.pow"); return x.pow(n); }
    public static BigInteger BigInteger$modPow(BigInteger x, BigInteger n, BigInteger m) { if (n.compareTo(BigInteger.TWO) > 0) reach(MODULAR_POWER, "BigInteger.modPow"); return x.modPow(n, m); }

    // Reading and printing
    public static Scanner Scanner$new(InputStream in) { boolean paused = pauseForText(null); try { return paused && in == Streams.input ? Streams.input.newScanner() : new Scanner(in); } finally { resume(paused); } }
    public static int Scanner$nextInt(Scanner in) { boolean paused = pauseForText(null); try { long x = number(in, Integer.MAX_VALUE); return x == Streams.NO_NUMBER ? in.nextInt() : (int) x; } finally { resume(paused); } }
    public static long Scanner$nextLong(Scanner in) { boolean paused = pauseForText(null); try { long x = number(in, Long.MAX_VALUE); return x == Streams.NO_NUMBER ? in.nextLong() : x; } finally { resume(paused); } }
    public static double Scanner$nextDouble(Scanner in) { boolean paused = pauseForText(null); try { return in.nextDouble(); } finally { resume(paused); } }
    public static BigInteger Scanner$nextBigInteger(Scanner in) { boolean paused = pauseForText(null); try { return in.nextBigInteger(); } finally { resume(paused); } }
    public static String Scanner$next(Scanner in) { boolean paused = pauseForText(null); try { String x = text(in, false); return x == null ? in.next() : x; } finally { resume(paused); } }
    public static String Scanner$nextLine(Scanner in) { boolean paused = pauseForText(null); try { String x = text(in, true); return x == null ? in.nextLine() : x; } finally { resume(paused); } }
    public static boolean Scanner$hasNext(Scanner in) { boolean paused = pauseForText(null); try { return in.hasNext(); } finally { resume(paused); } }
    public static boolean Scanner$hasNextInt(Scanner in) { boolean paused = pauseForText(null); try { return in.hasNextInt(); } finally { resume(paused); } }
    public static boolean Scanner$hasNextLong(Scanner in) { boolean paused = pauseForText(null); try { return in.hasNextLong(); } finally { resume(paused); } }
    public static boolean Scanner$hasNextDouble(Scanner in) { boolean paused = pauseForText(null); try { return in.hasNextDouble(); } finally { resume(paused); } }
    public static boolean Scanner$hasNextLine(Scanner in) { boolean paused = pauseForText(null); try { return in.hasNextLine(); } finally { resume(paused); } }
    public static String BufferedReader$readLine(BufferedReader in) throws IOException { boolean paused = pauseForText(null); try { return in.readLine(); } finally { resume(paused); } }
    public static int StreamTokenizer$nextToken(StreamTokenizer in) throws IOException { boolean paused = pauseForText(null); try { return in.nextToken(); } finally { resume(paused); } }
    public static String StringTokenizer$nextToken(StringTokenizer in) { boolean paused = pauseForText(null); try { return in.nextToken(); } finally { resume(paused); } }
    public static int Integer$parseInt(String text) { boolean paused = pauseForText(null); try { return Integer.parseInt(text); } finally { resume(paused); } }
    public static long Long$parseLong(String text) { boolean paused = pauseForText(null); try { return Long.parseLong(text); } finally { resume(paused); } }
    public static void PrintWriter$print(PrintWriter out, String value) { boolean paused = pauseForText(null); try { out.print(value); } finally { resume(paused); } }
    public static void PrintWriter$print(PrintWriter out, int value) { boolean paused = pauseForText(null); try { out.print(value); } finally { resume(paused); } }
    public static void PrintWriter$print(PrintWriter out, long value) { boolean paused = pauseForText(null); try { out.print(value); } finally { resume(paused); } }
    public static void PrintWriter$println(PrintWriter out, String value) { boolean paused = pauseForText(null); try { out.println(value); } finally { resume(paused); } }
    public static void PrintWriter$println(PrintWriter out, int value) { boolean paused = pauseForText(null); try { out.println(value); } finally { resume(paused); } }
    public static void PrintWriter$println(PrintWriter out, long value) { boolean paused = pauseForText(null); try { out.println(value); } finally { resume(paused); } }
    public static String[] String$split(String text, String by) { boolean paused = pauseForText(null); try { return text.split(by); } finally { resume(paused); } }
    public static String String$format(String form, Object[] values) { boolean paused = pauseForText(values); try { return String.format(form, values); } finally { resume(paused); } }
    public static PrintStream PrintStream$format(PrintStream out, String form, Object[] values) { boolean paused = pauseForText(values); try { return out.format(form, values); } finally { resume(paused); } }
    public static PrintStream PrintStream$printf(PrintStream out, String form, Object[] values) { return PrintStream$format(out, form, values); }
    public static PrintWriter PrintWriter$format(PrintWriter out, String form, Object[] values) { boolean paused = pauseForText(values); try { return out.format(form, values); } finally { resume(paused); } }
    public static PrintWriter PrintWriter$printf(PrintWriter out, String form, Object[] values) { return PrintWriter$format(out, form, values); }
    public static void PrintStream$print(PrintStream out, String value) { boolean paused = pauseForText(null); try { Streams.print(out, value, false); } finally { resume(paused); } }
    public static void PrintStream$print(PrintStream out, int value) { boolean paused = pauseForText(null); try { Streams.print(out, String.valueOf(value), false); } finally { resume(paused); } }
    public static void PrintStream$print(PrintStream out, long value) { boolean paused = pauseForText(null); try { Streams.print(out, String.valueOf(value), false); } finally { resume(paused); } }
    public static void PrintStream$println(PrintStream out, String value) { boolean paused = pauseForText(null); try { Streams.print(out, value, true); } finally { resume(paused); } }
    public static void PrintStream$println(PrintStream out, int value) { boolean paused = pauseForText(null); try { Streams.print(out, String.valueOf(value), true); } finally { resume(paused); } }
    public static void PrintStream$println(PrintStream out, long value) { boolean paused = pauseForText(null); try { Streams.print(out, String.valueOf(value), true); } finally { resume(paused); } }

    // Java 25's console. Its own reader would keep the input of the first run.
    public static String IO$readln() throws IOException { boolean paused = pauseForText(null); try { return WholeProgram.console().readLine(); } finally { resume(paused); } }
    public static String IO$readln(String prompt) throws IOException { IO$print(prompt); return IO$readln(); }
    public static void IO$print(Object value) { if (WholeProgram.isRunning) PrintStream$print(System.out, String.valueOf(value)); else System.out.print(value); }
    public static void IO$println(Object value) { if (WholeProgram.isRunning) PrintStream$println(System.out, String.valueOf(value)); else System.out.println(value); }

    public static void System$exit(int status) {
        if (WholeProgram.isRunning) throw new WholeProgram.Exit(status);
        Host.finish(Wire.THREW, "called System.exit");
    }
}
