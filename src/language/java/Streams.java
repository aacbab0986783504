package ograde.host;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Scanner;
import java.util.regex.Pattern;

/**
 * A whole program's standard streams, with short cuts for the plainest reading and printing. Those are not counted,
 * but the counter must still run them, and an interpreted Scanner takes about 170,000 instructions for each number.
 */
final class Streams {
    static final long NO_NUMBER = Long.MIN_VALUE;
    private static final int MOST_DIGITS = 18;

    static Input input;
    static Output output;
    static PrintStream printer;

    private Streams() {}

    static final class Input extends ByteArrayInputStream {
        /** The scanner that may take short cuts. It may no longer once anything has read ahead. */
        private Scanner scanner;
        private Pattern usualDelimiter;
        private boolean wasRead;

        Input(byte[] bytes, int start, int length) {
            super(bytes, start, length);
        }

        @Override
        public synchronized int read() {
            wasRead = true;
            return super.read();
        }

        @Override
        public synchronized int read(byte[] bytes, int start, int length) {
            wasRead = true;
            return super.read(bytes, start, length);
        }

        Scanner newScanner() {
            scanner = new Scanner(this);
            usualDelimiter = scanner.delimiter();
            return scanner;
        }

        private boolean serves(Scanner asking) {
            return asking == scanner && !wasRead && asking.delimiter() == usualDelimiter && asking.radix() == 10;
        }

        private int pastSpaces() {
            int at = pos;
            while (at < count && (buf[at] == ' ' || buf[at] == '\n')) at++;
            return at;
        }

        /** NO_NUMBER, with nothing read, unless the next word is a plain number up to this magnitude. */
        long number(Scanner asking, long largest) {
            if (!serves(asking)) return NO_NUMBER;
            int start = pastSpaces(), at = start < count && buf[start] == '-' ? start + 1 : start, first = at;
            long value = 0;
            for (int digit; at < count && (digit = buf[at] - '0') >= 0 && digit <= 9; at++) value = 10 * value + digit;
            boolean isWholeWord = at > first && (at == count || buf[at] == ' ' || buf[at] == '\n');
            if (!isWholeWord || at - first > MOST_DIGITS || value > largest) return NO_NUMBER;
            pos = at;
            return first == start ? value : -value;
        }

        /** The next word or the rest of the line. Null, with nothing read, unless that is plain ASCII. */
        String text(Scanner asking, boolean isLine) {
            if (!serves(asking)) return null;
            int start = isLine ? pos : pastSpaces(), at = start, least = isLine ? ' ' : ' ' + 1;
            while (at < count && buf[at] >= least) at++;
            if (at == count || buf[at] != '\n' && buf[at] != ' ') return null;
            pos = isLine ? at + 1 : at;
            return new String(buf, start, at - start, StandardCharsets.ISO_8859_1);
        }
    }

    static final class Output extends ByteArrayOutputStream {
        private final int allowed;

        Output(int allowed) {
            this.allowed = allowed;
        }

        @Override
        public synchronized void write(byte[] bytes, int start, int length) {
            if (count > allowed) Host.finish(Wire.THREW, "printed without end");
            super.write(bytes, start, length);
        }
    }

    static void print(PrintStream out, String text, boolean endsLine) {
        if (out != printer || text == null) {
            if (endsLine) out.println(text);
            else out.print(text);
            return;
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        output.write(bytes, 0, bytes.length);
        if (endsLine) output.write(new byte[] {'\n'}, 0, 1);
    }
}
