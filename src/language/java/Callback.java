package ograde.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** A function that the grader answers. */
final class Callback implements LongBinaryOperator, LongUnaryOperator {
    private final long number;

    Callback(long number) {
        this.number = number;
    }

    @Override
    public long applyAsLong(long first, long second) {
        try {
            Host.wire.send(Wire.ASKED, 0, new long[] {number, first, second});
            return Host.wire.receive().getLong();
        } catch (IOException closed) {
            throw new UncheckedIOException(closed);
        }
    }

    @Override
    public long applyAsLong(long only) {
        return applyAsLong(only, 0);
    }
}
