package ograde.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** A function that the grader answers, unless it sent the ranks to compare. */
final class Callback implements LongBinaryOperator, LongUnaryOperator, Comparator<Number> {
    private final long number;
    private final long[] ranks;

    Callback(ByteBuffer request) {
        number = request.getLong();
        ranks = new long[(int) request.getLong()];
        request.asLongBuffer().get(ranks);
        request.position(request.position() + 8 * ranks.length);
    }

    @Override
    public int compare(Number first, Number second) {
        return (int) applyAsLong(first.longValue(), second.longValue());
    }

    @Override
    public long applyAsLong(long first, long second) {
        if (0 <= first && first < ranks.length && 0 <= second && second < ranks.length) return ranks[(int) first] - ranks[(int) second];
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
