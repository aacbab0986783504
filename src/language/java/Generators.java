package ograde.host;

import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;

/** Stand-ins that name types of Java 17. An older host is built without them. */
@SuppressWarnings("rawtypes")
public final class Generators {
    private Generators() {}

    private static RandomGenerator drawing(RandomGenerator generator) {
        Guard.reach(Guard.RANDOMNESS, "RandomGenerator");
        return generator instanceof Random ? Draws.drawing((Random) generator, "RandomGenerator") : generator;
    }

    public static RandomGenerator RandomGenerator$getDefault() { return Draws.Random$new(); }
    public static RandomGenerator RandomGenerator$of(String algorithm) { return Draws.Random$new(); }
    public static RandomGenerator RandomGeneratorFactory$create(RandomGeneratorFactory factory) { return factory.create(Draws.System$nanoTime()); }
    public static int RandomGenerator$nextInt(RandomGenerator generator) { return drawing(generator).nextInt(); }
    public static int RandomGenerator$nextInt(RandomGenerator generator, int end) { return drawing(generator).nextInt(end); }
    public static int RandomGenerator$nextInt(RandomGenerator generator, int start, int end) { return drawing(generator).nextInt(start, end); }
    public static long RandomGenerator$nextLong(RandomGenerator generator) { return drawing(generator).nextLong(); }
    public static double RandomGenerator$nextDouble(RandomGenerator generator) { return drawing(generator).nextDouble(); }
    public static void Collections$shuffle(List a, RandomGenerator generator) { Draws.Collections$shuffle(a, new Random(drawing(generator).nextLong())); }
}
