package ograde.host;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Notes, again and again, which of the student's lines a thread is on. */
final class Sampler extends Thread {
    private static final long PERIOD_NANOSECONDS = 50_000;

    private final Thread watched;
    private final List<Object[]> samples = new ArrayList<>();
    private volatile boolean isFinished;

    Sampler(Thread watched) {
        this.watched = watched;
        setDaemon(true);
    }

    @Override
    public void run() {
        while (!isFinished) {
            List<String> places = Host.places(watched.getStackTrace());
            synchronized (samples) {
                if (!places.isEmpty()) samples.add(new Object[] {places.get(0), 1});
            }
            LockSupport.parkNanos(PERIOD_NANOSECONDS);
        }
    }

    Object[] finish() {
        isFinished = true;
        synchronized (samples) {
            return samples.toArray();
        }
    }
}
