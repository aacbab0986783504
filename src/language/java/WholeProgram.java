package ograde.host;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Runs a whole program once for each request, with its classes loaded anew. */
final class WholeProgram {
    private static final int OUTPUT_BYTES = 8 << 20, MOST_THREADS = 256;

    static boolean isRunning;
    private static BufferedReader console;

    /** Thrown in the place of System.exit. */
    static final class Exit extends Error {
        final int status;

        Exit(int status) {
            this.status = status;
        }
    }

    private WholeProgram() {}

    /** Also loads every class, so that loading is not counted. From Java 25 on, `main` need not be static or take anything. */
    private static Method findMain(ClassLoader loader) throws ClassNotFoundException {
        Method main = null, newer = null;
        for (String name : Host.classes) {
            for (Method method : Class.forName(name, false, loader).getDeclaredMethods()) {
                if (!method.getName().equals("main")) continue;
                boolean takesArguments = Arrays.equals(method.getParameterTypes(), new Class<?>[] {String[].class});
                if (main == null && takesArguments && Modifier.isStatic(method.getModifiers())) main = method;
                if (newer == null && (takesArguments || method.getParameterCount() == 0)) newer = method;
            }
        }
        return main == null ? newer : main;
    }

    private static void start(Method main) throws ReflectiveOperationException {
        Object receiver = null;
        if (!Modifier.isStatic(main.getModifiers())) {
            Constructor<?> constructor = main.getDeclaringClass().getDeclaredConstructor();
            constructor.setAccessible(true);
            receiver = constructor.newInstance();
        }
        main.invoke(receiver, main.getParameterCount() == 0 ? new Object[0] : new Object[] {new String[0]});
    }

    /** This run's standard input, for `IO.readln`. */
    static BufferedReader console() {
        if (console == null) console = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        return console;
    }

    static void serve() throws IOException, ReflectiveOperationException {
        isRunning = findMain(Host.newLoader()) != null;
        Host.wire.send(isRunning ? Wire.READY : Wire.MISSING, 0, (Object) new long[0]);
        while (isRunning) {
            ByteBuffer request = Host.wire.receive();
            try (URLClassLoader loader = Host.newLoader()) {
                run(findMain(loader), new Header(request), request);
            }
        }
    }

    private static void run(Method main, Header header, ByteBuffer request) throws IOException {
        int length = (int) request.getLong(), status = 0;
        Streams.Output output = Streams.output = new Streams.Output(OUTPUT_BYTES + 16 * length);
        System.setIn(Streams.input = new Streams.Input(request.array(), request.position(), length));
        System.setOut(Streams.printer = new PrintStream(output, false, StandardCharsets.UTF_8));
        console = null;
        main.setAccessible(true);
        header.begin();
        try {
            start(main);
            awaitThreads();
        } catch (ReflectiveOperationException | ExceptionInInitializerError | InterruptedException failure) {
            if (!(failure.getCause() instanceof Exit)) {
                header.end();
                Host.report(failure.getCause() == null ? failure : failure.getCause());
                return;
            }
            status = ((Exit) failure.getCause()).status;
        }
        long cost = header.end();
        System.out.flush();
        if (header.isProbed) Host.wire.send(Wire.RETURNED, cost, Probe.finish());
        else Host.wire.send(Wire.RETURNED, cost, output.toString(StandardCharsets.UTF_8), status);
    }

    /** Programs often do their work in a thread of their own, for its stack. */
    private static void awaitThreads() throws InterruptedException {
        Thread[] threads = new Thread[MOST_THREADS];
        for (int i = Thread.enumerate(threads) - 1; i >= 0; i--) {
            if (!Host.isOurs(threads[i]) && !threads[i].isDaemon()) threads[i].join();
        }
    }
}
