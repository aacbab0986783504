package ograde.host;

import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Frames and values, as wire.rs defines them. */
final class Wire {
    static final int STARTED = 0, READY = 2, MISSING = 3, MISMATCH = 4, RETURNED = 5;
    static final int THREW = 6, TOO_DEEP = 7, OUT_OF_MEMORY = 8, FORBIDDEN = 9, OVER_BUDGET = 10, ASKED = 11;
    static final long MARK_LOAD = 0x6f67726164650001L, MARK_BEGIN = MARK_LOAD + 1, MARK_END = MARK_LOAD + 2;
    static final long MARK_PAUSE = MARK_LOAD + 4, MARK_RESUME = MARK_LOAD + 5;
    private static final int NOTHING = 0, BOOL = 1, INT = 2, REAL = 3, INTS = 4, REALS = 5, LIST = 6, TEXT = 7, BIG = 8;
    private static final int DEEPEST_VALUE = 7;

    private final DataInputStream requests = new DataInputStream(new FileInputStream("/dev/fd/3"));
    private final FileOutputStream replies = new FileOutputStream("/dev/fd/4");
    final FileOutputStream marks = new FileOutputStream("/dev/null");
    private ByteBuffer reply = buffer(1 << 12);

    Wire() throws IOException {}

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] mark(long word, long budget) {
        return buffer(16).putLong(word).putLong(budget).array();
    }

    ByteBuffer receive() throws IOException {
        ByteBuffer request = buffer(8 * (int) Long.reverseBytes(requests.readLong()));
        requests.readFully(request.array());
        return request;
    }

    synchronized void send(int status, long cost, Object... values) throws IOException {
        reply.clear();
        reply.putLong(0).putLong(status).putLong(cost);
        for (Object value : values) put(value, 0);
        reply.putLong(0, reply.position() / 8 - 1);
        replies.write(reply.array(), 0, reply.position());
    }

    /** Starts a value, with room for that many more bytes. */
    private ByteBuffer start(int tag, int bytes) {
        if (reply.remaining() < bytes + 32) {
            reply = buffer(2 * (reply.capacity() + bytes)).put(reply.array(), 0, reply.position());
        }
        return reply.putLong(tag);
    }

    private void putBytes(int tag, byte[] bytes) {
        start(tag, bytes.length).putLong(bytes.length).put(bytes).put(new byte[-bytes.length & 7]);
    }

    private void put(Object value, int depth) {
        if (value instanceof Optional) value = ((Optional<?>) value).orElse(null);
        if (value instanceof OptionalInt) value = ((OptionalInt) value).isPresent() ? ((OptionalInt) value).getAsInt() : null;
        if (value instanceof OptionalLong) value = ((OptionalLong) value).isPresent() ? ((OptionalLong) value).getAsLong() : null;
        if (value instanceof OptionalDouble) value = ((OptionalDouble) value).isPresent() ? ((OptionalDouble) value).getAsDouble() : null;
        if (value instanceof Collection) value = ((Collection<?>) value).toArray();

        if (value == null) {
            start(NOTHING, 0);
        } else if (value instanceof Boolean) {
            start(BOOL, 0).putLong((Boolean) value ? 1 : 0);
        } else if (value instanceof Double || value instanceof Float) {
            start(REAL, 0).putDouble(((Number) value).doubleValue());
        } else if (value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte) {
            start(INT, 0).putLong(((Number) value).longValue());
        } else if (value.getClass() == BigInteger.class) {
            putBytes(BIG, Arguments.reversed(((BigInteger) value).toByteArray()));
        } else if (value instanceof String) {
            putBytes(TEXT, ((String) value).getBytes(StandardCharsets.UTF_8));
        } else if (value instanceof long[]) {
            long[] numbers = (long[]) value;
            start(INTS, 8 * numbers.length).putLong(numbers.length).asLongBuffer().put(numbers);
            reply.position(reply.position() + 8 * numbers.length);
        } else if (value instanceof double[]) {
            double[] numbers = (double[]) value;
            start(REALS, 8 * numbers.length).putLong(numbers.length);
            for (double number : numbers) reply.putDouble(number);
        } else if (value.getClass().isArray() && depth < DEEPEST_VALUE) {
            int length = Array.getLength(value);
            start(LIST, 0).putLong(length);
            for (int i = 0; i < length; i++) put(Array.get(value, i), depth + 1);
        } else {
            put("an object of type " + value.getClass().getSimpleName(), depth);
        }
    }
}
