package ograde.host;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the student's method and calls it on request. It uses no lambda, as the first costs more
 * under the meter than the rest of the start-up.
 *
 * <p>Usage: Host FOLDER FUNCTIONS TYPES READ_BACK. The first request names the classes, so a host
 * can be started before they are compiled.
 */
public final class Host extends Thread {
    private static final long STACK_BYTES = 64 << 20;
    private static final int DEEPEST_STACK = 12;

    static Wire wire;
    static List<String> classes;
    /** Null once loading is over. */
    static List<Object> warnings;
    private static File folder;

    /** One of each for every entry. */
    private final String[] functions, types, readBacks;
    private Callee callee;

    private Host(String[] arguments) {
        super(null, null, "main", STACK_BYTES);
        folder = new File(arguments[0]);
        functions = arguments[1].split(";", -1);
        types = arguments[2].split(";", -1);
        readBacks = arguments[3].split(";", -1);
    }

    public static void main(String[] arguments) throws IOException {
        wire = new Wire();
        new Host(arguments).start();
    }

    @Override
    public void run() {
        try {
            Surroundings surroundings = new Surroundings();
            ByteBuffer request = wire.receive();
            // Reading the header sets the seed.
            new Header(request);
            int length = (int) request.getLong();
            classes = Arrays.asList(new String(request.array(), request.position(), length, StandardCharsets.UTF_8).split(" "));
            wire.send(Wire.STARTED, 0);
            wire.marks.write(Wire.mark(Wire.MARK_LOAD, 0));
            if (types[0].equals("text")) {
                WholeProgram.serve();
                return;
            }
            serveUntilReload();
            // The grader starts a new process if this one ends instead.
            while (surroundings.areUnchanged()) {
                Draws.resetClock();
                wire.send(Wire.STARTED, 0);
                serveUntilReload();
            }
        } catch (IOException | ReflectiveOperationException closed) {
            closed.printStackTrace();
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private void serveUntilReload() throws IOException, ReflectiveOperationException {
        ClassLoader loader = newLoader();
        String first = System.getenv("OGRADE_ENTRY");
        load(first == null ? 0 : Integer.parseInt(first), loader);
        while (true) {
            ByteBuffer request = wire.receive();
            Header header = new Header(request);
            if (header.loads) return;
            if (header.switchesEntry) load((int) request.getLong(), loader);
            else serve(header, request);
        }
    }

    static boolean isOurs(Thread thread) {
        return thread == Thread.currentThread() || thread.getName().equals("DestroyJavaVM");
    }

    static URLClassLoader newLoader() throws IOException {
        return new URLClassLoader(new URL[] {folder.toURI().toURL()});
    }

    private void load(int entry, ClassLoader loader) throws IOException, ReflectiveOperationException {
        callee = new Callee(functions[entry], types[entry], readBacks[entry]);
        if (!callee.find(classes, loader)) {
            wire.send(callee.isNamed ? Wire.MISMATCH : Wire.MISSING, 0, "");
            return;
        }
        warnings = new ArrayList<>();
        try {
            callee.prepare(loader);
            warnings.add(0, callee.forms());
            // What was printed so far is no part of the next call's answer.
            if (callee.printsItsAnswer()) System.out.flush();
            wire.send(Wire.READY, 0, warnings.toArray());
        } catch (NoSuchMethodException | InstantiationException noConstructor) {
            wire.send(Wire.MISMATCH, 0, "It is not static, and its class has no constructor without arguments.");
        } catch (NoSuchFieldException noVariable) {
            wire.send(Wire.MISMATCH, 0, "Its class has no such field.");
        } catch (InvocationTargetException | Error failure) {
            report(failure.getCause() == null ? failure : failure.getCause());
        }
        warnings = null;
    }

    private void serve(Header header, ByteBuffer request) throws IOException, ReflectiveOperationException {
        Sampler sampler = header.wantsProfile ? new Sampler(this) : null;
        Object[] arguments = callee.read(request);
        if (header.isMetered && !callee.printsItsAnswer() && !(System.out instanceof Silence)) System.setOut(new Silence());

        List<Object> values = new ArrayList<>();
        try {
            if (sampler != null) sampler.start();
            header.begin();
            values.add(callee.call(arguments));
            long cost = header.end();
            if (callee.printsItsAnswer()) System.out.flush();
            if (header.isProbed) {
                wire.send(Wire.RETURNED, cost, Probe.finish());
                return;
            }
            for (int i = 0; i < arguments.length; i++) {
                if (callee.readBack.charAt(i) == '1') values.add(arguments[i]);
            }
            for (int i = 0; i < values.size(); i++) values.set(i, Records.plain(values.get(i), callee.answer));
            wire.send(Wire.RETURNED, cost, sampler == null ? values.toArray() : new Object[] {sampler.finish()});
        } catch (InvocationTargetException failure) {
            header.end();
            report(failure.getCause());
        }
    }

    static void report(Throwable failure) throws IOException {
        Surroundings.hasSeenError |= failure instanceof Error;
        int status = failure instanceof StackOverflowError ? Wire.TOO_DEEP : failure instanceof OutOfMemoryError ? Wire.OUT_OF_MEMORY : Wire.THREW;
        String detail = failure.getMessage() == null ? "" : ": " + failure.getMessage();
        wire.send(status, 1, "threw " + failure.getClass().getSimpleName() + detail, places(failure.getStackTrace()));
    }

    /** Sends the calling stack with a message, and ends the process. */
    static void finish(int status, String message) {
        try {
            wire.send(status, 0, message, places(new Throwable().getStackTrace()));
        } catch (IOException closed) {
            closed.printStackTrace();
        }
        Runtime.getRuntime().halt(0);
    }

    static List<String> places(StackTraceElement[] stack) {
        List<String> places = new ArrayList<>();
        for (StackTraceElement frame : stack) {
            if (places.size() < DEEPEST_STACK && frame.getLineNumber() > 0 && classes.contains(frame.getClassName())) {
                places.add(frame.getLineNumber() + ":" + frame.getMethodName() + ":" + frame.getFileName());
            }
        }
        return places;
    }

    /** Debug prints cost nothing while work is measured. */
    private static final class Silence extends PrintStream {
        Silence() { super(OutputStream.nullOutputStream()); }
        @Override public void print(String text) {}
        @Override public void print(Object value) {}
        @Override public void println(String text) {}
        @Override public void println(Object value) {}
        @Override public PrintStream format(String format, Object... values) { return this; }
    }
}
