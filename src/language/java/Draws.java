package ograde.host;

import java.security.SecureRandom;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Stand-ins for randomness and time, which the seed decides. They are found as those of {@link Guard} are. */
@SuppressWarnings("rawtypes")
public final class Draws {
    private static final Random SOURCE = new Random();
    private static final long FIRST_MOMENT = 1_700_000_000_000_000_000L;
    private static long clock = FIRST_MOMENT;

    private Draws() {}

    static void reseed(long seed) {
        SOURCE.setSeed(seed);
    }

    static void resetClock() {
        clock = FIRST_MOMENT;
    }

    /** Every method of a Random draws through {@code next}, those of later versions of Java too. */
    private static final class Watched extends Random {
        Watched(long seed) { super(seed); }
        @Override protected int next(int bits) { Guard.reach(Guard.RANDOMNESS, "Random"); return super.next(bits); }
    }

    private static final class Repeatable extends SecureRandom {
        @Override public void nextBytes(byte[] bytes) { drawing(SOURCE, "SecureRandom").nextBytes(bytes); }
    }

    /** A thread's own generator cannot be seeded, so ours takes its place. */
    static Random drawing(Random random, String name) {
        Guard.reach(Guard.RANDOMNESS, name);
        return random instanceof ThreadLocalRandom ? SOURCE : random;
    }

    private static Random local(String method) { return drawing(SOURCE, "ThreadLocalRandom." + method); }
    private static SplittableRandom split(SplittableRandom random) { Guard.reach(Guard.RANDOMNESS, "SplittableRandom"); return random; }

    public static Random Random$new() { return new Watched(SOURCE.nextLong()); }
    public static Random Random$new(long seed) { return new Watched(seed); }
    public static SecureRandom SecureRandom$new() { return new Repeatable(); }
    public static SplittableRandom SplittableRandom$new() { return new SplittableRandom(SOURCE.nextLong()); }
    public static double Math$random() { return drawing(SOURCE, "Math.random").nextDouble(); }
    public static double StrictMath$random() { return drawing(SOURCE, "StrictMath.random").nextDouble(); }
    public static void Collections$shuffle(List a) { Collections$shuffle(a, SOURCE); }
    public static void Collections$shuffle(List a, Random random) { Collections.shuffle(a, drawing(random, "Collections.shuffle")); }

    public static int Random$nextInt(Random random) { return drawing(random, "Random.nextInt").nextInt(); }
    public static int Random$nextInt(Random random, int end) { return drawing(random, "Random.nextInt").nextInt(end); }
    public static int Random$nextInt(Random random, int start, int end) { return between(drawing(random, "Random.nextInt"), start, end); }
    public static long Random$nextLong(Random random) { return drawing(random, "Random.nextLong").nextLong(); }
    public static double Random$nextDouble(Random random) { return drawing(random, "Random.nextDouble").nextDouble(); }
    public static boolean Random$nextBoolean(Random random) { return drawing(random, "Random.nextBoolean").nextBoolean(); }

    /** The width of a range of ints need not fit one. */
    private static int between(Random random, int start, int end) {
        return end > start && end - start > 0 ? start + random.nextInt(end - start) : random.ints(1, start, end).sum();
    }

    public static int ThreadLocalRandom$nextInt(ThreadLocalRandom random) { return drawing(SOURCE, "ThreadLocalRandom.nextInt").nextInt(); }
    public static int ThreadLocalRandom$nextInt(ThreadLocalRandom random, int end) { return drawing(SOURCE, "ThreadLocalRandom.nextInt").nextInt(end); }
    public static int ThreadLocalRandom$nextInt(ThreadLocalRandom random, int start, int end) { return between(drawing(SOURCE, "ThreadLocalRandom.nextInt"), start, end); }
    public static long ThreadLocalRandom$nextLong(ThreadLocalRandom random) { return local("nextLong").nextLong(); }
    public static long ThreadLocalRandom$nextLong(ThreadLocalRandom random, long end) { return ThreadLocalRandom$nextLong(random, 0, end); }
    public static long ThreadLocalRandom$nextLong(ThreadLocalRandom random, long start, long end) { return new SplittableRandom(local("nextLong").nextLong()).nextLong(start, end); }
    public static double ThreadLocalRandom$nextDouble(ThreadLocalRandom random) { return local("nextDouble").nextDouble(); }
    public static double ThreadLocalRandom$nextDouble(ThreadLocalRandom random, double end) { return ThreadLocalRandom$nextDouble(random, 0, end); }
    public static double ThreadLocalRandom$nextDouble(ThreadLocalRandom random, double start, double end) { return start + (end - start) * local("nextDouble").nextDouble(); }
    public static float ThreadLocalRandom$nextFloat(ThreadLocalRandom random) { return local("nextFloat").nextFloat(); }
    public static double ThreadLocalRandom$nextGaussian(ThreadLocalRandom random) { return local("nextGaussian").nextGaussian(); }
    public static boolean ThreadLocalRandom$nextBoolean(ThreadLocalRandom random) { return local("nextBoolean").nextBoolean(); }
    public static IntStream ThreadLocalRandom$ints(ThreadLocalRandom random) { return local("ints").ints(); }
    public static IntStream ThreadLocalRandom$ints(ThreadLocalRandom random, long count) { return local("ints").ints(count); }
    public static IntStream ThreadLocalRandom$ints(ThreadLocalRandom random, int start, int end) { return local("ints").ints(start, end); }
    public static IntStream ThreadLocalRandom$ints(ThreadLocalRandom random, long count, int start, int end) { return local("ints").ints(count, start, end); }
    public static LongStream ThreadLocalRandom$longs(ThreadLocalRandom random) { return local("longs").longs(); }
    public static LongStream ThreadLocalRandom$longs(ThreadLocalRandom random, long count) { return local("longs").longs(count); }
    public static LongStream ThreadLocalRandom$longs(ThreadLocalRandom random, long start, long end) { return local("longs").longs(start, end); }
    public static LongStream ThreadLocalRandom$longs(ThreadLocalRandom random, long count, long start, long end) { return local("longs").longs(count, start, end); }
    public static DoubleStream ThreadLocalRandom$doubles(ThreadLocalRandom random) { return local("doubles").doubles(); }
    public static DoubleStream ThreadLocalRandom$doubles(ThreadLocalRandom random, long count) { return local("doubles").doubles(count); }
    public static DoubleStream ThreadLocalRandom$doubles(ThreadLocalRandom random, double start, double end) { return local("doubles").doubles(start, end); }
    public static DoubleStream ThreadLocalRandom$doubles(ThreadLocalRandom random, long count, double start, double end) { return local("doubles").doubles(count, start, end); }
    public static void ThreadLocalRandom$nextBytes(ThreadLocalRandom random, byte[] bytes) { local("nextBytes").nextBytes(bytes); }

    public static int SecureRandom$nextInt(SecureRandom random, int end) { return drawing(SOURCE, "SecureRandom.nextInt").nextInt(end); }
    public static int SplittableRandom$nextInt(SplittableRandom random) { return split(random).nextInt(); }
    public static int SplittableRandom$nextInt(SplittableRandom random, int end) { return split(random).nextInt(end); }
    public static int SplittableRandom$nextInt(SplittableRandom random, int start, int end) { return split(random).nextInt(start, end); }
    public static long SplittableRandom$nextLong(SplittableRandom random) { return split(random).nextLong(); }
    public static long SplittableRandom$nextLong(SplittableRandom random, long end) { return split(random).nextLong(end); }
    public static long SplittableRandom$nextLong(SplittableRandom random, long start, long end) { return split(random).nextLong(start, end); }
    public static double SplittableRandom$nextDouble(SplittableRandom random) { return split(random).nextDouble(); }
    public static double SplittableRandom$nextDouble(SplittableRandom random, double end) { return split(random).nextDouble(end); }
    public static double SplittableRandom$nextDouble(SplittableRandom random, double start, double end) { return split(random).nextDouble(start, end); }
    public static boolean SplittableRandom$nextBoolean(SplittableRandom random) { return split(random).nextBoolean(); }
    public static IntStream SplittableRandom$ints(SplittableRandom random) { return split(random).ints(); }
    public static IntStream SplittableRandom$ints(SplittableRandom random, long count) { return split(random).ints(count); }
    public static IntStream SplittableRandom$ints(SplittableRandom random, int start, int end) { return split(random).ints(start, end); }
    public static IntStream SplittableRandom$ints(SplittableRandom random, long count, int start, int end) { return split(random).ints(count, start, end); }
    public static LongStream SplittableRandom$longs(SplittableRandom random) { return split(random).longs(); }
    public static LongStream SplittableRandom$longs(SplittableRandom random, long count) { return split(random).longs(count); }
    public static LongStream SplittableRandom$longs(SplittableRandom random, long start, long end) { return split(random).longs(start, end); }
    public static LongStream SplittableRandom$longs(SplittableRandom random, long count, long start, long end) { return split(random).longs(count, start, end); }
    public static DoubleStream SplittableRandom$doubles(SplittableRandom random) { return split(random).doubles(); }
    public static DoubleStream SplittableRandom$doubles(SplittableRandom random, long count) { return split(random).doubles(count); }
    public static DoubleStream SplittableRandom$doubles(SplittableRandom random, double start, double end) { return split(random).doubles(start, end); }
    public static DoubleStream SplittableRandom$doubles(SplittableRandom random, long count, double start, double end) { return split(random).doubles(count, start, end); }
    public static void SplittableRandom$nextBytes(SplittableRandom random, byte[] bytes) { split(random).nextBytes(bytes); }

    public static long System$nanoTime() { return clock += SOURCE.nextInt() >>> 1; }
    public static long System$currentTimeMillis() { return System$nanoTime() / 1_000_000; }
}
