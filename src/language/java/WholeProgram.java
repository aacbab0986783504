package ograde.host;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Runs a whole program once for each request, with its classes loaded anew. */
final class WholeProgram {
    private static final int OUTPUT_BYTES = 8 << 20, MOST_THREADS = 256;

    static boolean isRunning;

    /** Thrown in the place of System.exit. */
    static final class Exit extends Error {
        final int status;

        Exit(int status) {
            this.status = status;
        }
    }

    private WholeProgram() {}

    /** Also loads every class, so that loading is not counted. */
    private static Method findMain(ClassLoader loader) throws ClassNotFoundException {
        Method main = null;
        for (String name : Host.classes) {
            for (Method method : Class.forName(name, false, loader).getDeclaredMethods()) {
                boolean isMain = method.getName().equals("main") && Modifier.isStatic(method.getModifiers());
                if (main == null && isMain && method.getParameterCount() == 1) main = method;
            }
        }
        return main;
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

    private static void run(Method main, Header header, ByteBuffer request) throws IOException, IllegalAccessException {
        int length = (int) request.getLong(), status = 0;
        Streams.Output output = Streams.output = new Streams.Output(OUTPUT_BYTES + 16 * length);
        System.setIn(Streams.input = new Streams.Input(request.array(), request.position(), length));
        System.setOut(Streams.printer = new PrintStream(output, false, StandardCharsets.UTF_8));
        main.setAccessible(true);
        header.begin();
        try {
            main.invoke(null, (Object) new String[0]);
            awaitThreads();
        } catch (InvocationTargetException | ExceptionInInitializerError | InterruptedException failure) {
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
            boolean isOurs = threads[i] == Thread.currentThread() || threads[i].getName().equals("DestroyJavaVM");
            if (!isOurs && !threads[i].isDaemon()) threads[i].join();
        }
    }
}
