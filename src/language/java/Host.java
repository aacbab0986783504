package ograde.host;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the student's method and calls it on request. It uses no lambda, as the first costs more
 * under the meter than the rest of the start-up.
 *
 * <p>Usage: Host FOLDER FUNCTION TYPES READ_BACK CLASS...
 */
public final class Host extends Thread {
    private static final long STACK_BYTES = 64 << 20;
    private static final int DEEPEST_STACK = 12;

    static Wire wire;
    static List<String> classes;
    /** Null once loading is over. */
    static List<Object> warnings;
    private static File folder;

    private final String function, readBack;
    private final Shape[] parameters;
    private final Shape answer;
    private Method method;
    private Object receiver;

    private Host(String[] arguments) {
        super(null, null, "main", STACK_BYTES);
        folder = new File(arguments[0]);
        function = arguments[1];
        List<Shape> shapes = Shape.parse(arguments[2]);
        answer = shapes.remove(shapes.size() - 1);
        parameters = shapes.toArray(new Shape[0]);
        readBack = arguments[3];
        classes = Arrays.asList(arguments).subList(4, arguments.length);
    }

    public static void main(String[] arguments) throws IOException {
        wire = new Wire();
        new Host(arguments).start();
    }

    @Override
    public void run() {
        try {
            Guard.reseed(Long.parseLong(System.getenv("OGRADE_SEED")));
            wire.send(Wire.STARTED, 0);
            wire.marks.write(Wire.mark(Wire.MARK_LOAD, 0));
            if (answer.is("text")) {
                WholeProgram.serve();
            } else if (load(newLoader())) {
                while (true) serve(wire.receive());
            }
        } catch (IOException | ReflectiveOperationException closed) {
            closed.printStackTrace();
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    static URLClassLoader newLoader() throws IOException {
        return new URLClassLoader(new URL[] {folder.toURI().toURL()});
    }

    /** Lower is better; negative if it cannot take the arguments. */
    private int misfit(Method candidate) {
        Type[] types = candidate.getGenericParameterTypes();
        int misfit = Modifier.isStatic(candidate.getModifiers()) ? 0 : 1;
        for (int i = 0; i < parameters.length; i++) {
            if (types.length != parameters.length || !Arguments.fits(types[i], parameters[i])) return -1;
            misfit += (Arguments.isForeign(types[i]) ? 1 : 0) + (Arguments.bits(Arguments.leaf(types[i])) < 53 ? 2 : 0);
        }
        return misfit;
    }

    private boolean load(ClassLoader loader) throws IOException, ReflectiveOperationException {
        String owner = function.substring(0, Math.max(0, function.lastIndexOf('.')));
        String name = function.substring(function.lastIndexOf('.') + 1);
        boolean isNamed = false;
        for (String className : classes) {
            for (Method candidate : Class.forName(className, false, loader).getDeclaredMethods()) {
                boolean isCallable = !candidate.isBridge() && !Modifier.isAbstract(candidate.getModifiers());
                if (!candidate.getName().equals(name) || !className.endsWith(owner) || !isCallable) continue;
                isNamed = true;
                if (misfit(candidate) >= 0 && (method == null || misfit(candidate) < misfit(method))) method = candidate;
            }
        }
        if (method == null) {
            wire.send(isNamed ? Wire.MISMATCH : Wire.MISSING, 0, "");
            return false;
        }
        method.setAccessible(true);
        warnings = new ArrayList<>();
        try {
            Class<?> home = Class.forName(method.getDeclaringClass().getName(), true, loader);
            if (!Modifier.isStatic(method.getModifiers())) {
                Constructor<?> constructor = home.getDeclaredConstructor();
                constructor.setAccessible(true);
                receiver = constructor.newInstance();
            }
        } catch (NoSuchMethodException | InstantiationException noConstructor) {
            wire.send(Wire.MISMATCH, 0, "It is not static, and its class has no constructor without arguments.");
            return false;
        } catch (InvocationTargetException | Error failure) {
            report(failure.getCause() == null ? failure : failure.getCause());
            return false;
        }
        warnings.add(0, forms());
        wire.send(Wire.READY, 0, warnings.toArray());
        warnings = null;
        return true;
    }

    private long[] forms() {
        long[] forms = new long[3 * parameters.length + 3];
        for (int i = 0; i <= parameters.length; i++) {
            Type type = i < parameters.length ? method.getGenericParameterTypes()[i] : method.getGenericReturnType();
            int bits = Arguments.bits(Arguments.leaf(type));
            forms[3 * i] = bits == 0 && type != void.class && (i < parameters.length || answer.parts.length > 0) ? 64 : bits;
            forms[3 * i + 1] = 1;
            forms[3 * i + 2] = Arguments.isForeign(type) || receiver != null ? 1 : 0;
        }
        return forms;
    }

    private void serve(ByteBuffer request) throws IOException, ReflectiveOperationException {
        Header header = new Header(request);
        Sampler sampler = header.wantsProfile ? new Sampler(this) : null;
        Type[] types = method.getGenericParameterTypes();
        Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < parameters.length; i++) arguments[i] = Arguments.read(request, parameters[i], types[i]);
        if (header.isMetered && !(System.out instanceof Silence)) System.setOut(new Silence());

        List<Object> values = new ArrayList<>();
        try {
            if (sampler != null) sampler.start();
            header.begin();
            values.add(method.invoke(receiver, arguments));
            long cost = header.end();
            for (int i = 0; i < parameters.length; i++) {
                if (readBack.charAt(i) == '1') values.add(arguments[i]);
            }
            for (int i = 0; i < values.size(); i++) values.set(i, Records.plain(values.get(i), answer));
            wire.send(Wire.RETURNED, cost, sampler == null ? values.toArray() : new Object[] {sampler.finish()});
        } catch (InvocationTargetException failure) {
            header.end();
            report(failure.getCause());
        }
    }

    static void report(Throwable failure) throws IOException {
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
