package ograde.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** What a request says besides its arguments, and the meter's marks for it. */
final class Header {
    private static final int MARKS = 1, SPACE = 4, PROBE = 5, PROFILE = 1, SWITCH_ENTRY = 7, LOAD = 8;
    private static final byte[] END = Wire.mark(Wire.MARK_END, 0);
    private static final byte[] PAUSE = Wire.mark(Wire.MARK_PAUSE, 0), RESUME = Wire.mark(Wire.MARK_RESUME, 0);
    private static boolean wantsMarks;

    final boolean isMetered, isProbed, wantsProfile, switchesEntry, loads;
    private final long budget, mode;
    private final byte[] begin;
    private final boolean wantsSpace;
    private long began;
    private Space space;

    Header(ByteBuffer request) {
        Guard.reseed(request.getLong());
        long meter = request.getLong();
        isMetered = meter != 0;
        wantsMarks = meter == MARKS;
        wantsSpace = meter == SPACE;
        isProbed = meter == PROBE;
        budget = request.getLong();
        begin = Wire.mark(Wire.MARK_BEGIN, budget);
        Guard.bans = request.getLong();
        Guard.smallSort = request.getLong();
        Guard.cutoff = request.getLong();
        request.getLong();
        mode = request.getLong();
        wantsProfile = mode == PROFILE;
        switchesEntry = mode == SWITCH_ENTRY;
        loads = mode == LOAD;
    }

    private static void mark(byte[] mark) {
        try {
            if (wantsMarks) Host.wire.marks.write(mark);
        } catch (IOException closed) {
            throw new UncheckedIOException(closed);
        }
    }

    void begin() {
        if (wantsSpace) space = new Space(Thread.currentThread());
        if (isProbed) Probe.begin(mode, budget);
        began = System.nanoTime();
        mark(begin);
    }

    /** Returns the nanoseconds since the beginning, or the peak bytes. */
    long end() {
        mark(END);
        return wantsSpace ? space.finish() : System.nanoTime() - began;
    }

    static void pause() {
        mark(PAUSE);
    }

    static void resume() {
        mark(RESUME);
    }
}
