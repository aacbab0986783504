package ograde.host;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.concurrent.locks.LockSupport;

/** The peak memory of a call. Ever more rarely, it collects and sees what is live and how deep the stack is. */
final class Space extends Thread {
    private static final long FRAME_BYTES = 64, FIRST_PAUSE_NANOSECONDS = 20_000;

    private final long watched;
    private long base, peak;
    private volatile boolean isReady, isFinished;

    Space(Thread watched) {
        this.watched = watched.getId();
        setDaemon(true);
        start();
        while (!isReady) Thread.yield();
    }

    private long held() {
        long bytes = FRAME_BYTES * ManagementFactory.getThreadMXBean().getThreadInfo(watched, Integer.MAX_VALUE).getStackTrace().length;
        System.gc();
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getName().startsWith("Tenured")) bytes += pool.getCollectionUsage().getUsed();
        }
        return bytes;
    }

    @Override
    public void run() {
        // The first reading loads classes, which stay.
        held();
        base = held();
        isReady = true;
        for (long pause = FIRST_PAUSE_NANOSECONDS; !isFinished; pause += pause / 3) {
            LockSupport.parkNanos(pause);
            peak = Math.max(peak, held() - base);
        }
    }

    long finish() {
        isFinished = true;
        LockSupport.unpark(this);
        try {
            join();
        } catch (InterruptedException interrupted) {
            return 0;
        }
        return 1 + peak;
    }
}
