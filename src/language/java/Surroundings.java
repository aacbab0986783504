package ograde.host;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a submission can change outside its own classes. Loading them anew is as good as a new process only if it has not. */
final class Surroundings {
    /** Of the heap. What is in use may be the submission's tables, which could then stay. */
    private static final int LARGEST_SHARE_IN_USE = 8;

    /** An error such as a stack overflow may strike while a library class is initialised, and leave it unusable. */
    static boolean hasSeenError;

    private final List<Object> atFirst = describe();

    private static List<Object> describe() {
        return Arrays.asList(System.in, System.out, System.err, System.getProperties().hashCode(), Locale.getDefault(),
            Arrays.asList(new File(".").list()));
    }

    boolean areUnchanged() {
        Runtime runtime = Runtime.getRuntime();
        boolean hasRoom = runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() / LARGEST_SHARE_IN_USE;
        return !hasSeenError && hasRoom && !hasOtherThreads() && atFirst.equals(describe());
    }

    private static boolean hasOtherThreads() {
        // Room for this thread, the one that waits to end the machine, and one too many.
        Thread[] threads = new Thread[3];
        for (int i = Thread.enumerate(threads) - 1; i >= 0; i--) {
            if (!Host.isOurs(threads[i])) return true;
        }
        return false;
    }
}
