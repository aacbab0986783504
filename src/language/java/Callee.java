package ograde.host;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** The student's method for one entry of the host, with the object that it is called on. */
final class Callee {
    final String readBack;
    final Shape answer;
    /** Whether any method has the name, whatever it takes. */
    boolean isNamed;

    private final String owner, name, outlet;
    private final Shape[] parameters;
    /** How many of the arguments make the object, anew for each call. */
    private final int toConstructor;
    private Method method;
    private Constructor<?> constructor;
    private Type[] types;
    private Object receiver;
    /** Where the answer is left, if it is in a field, and what a static one held at first. */
    private Field variable;
    private Object firstValue;
    /** The fields that take the last arguments. */
    private final String[] globalNames;
    private Field[] globals;
    /** The position of the argument that each of them takes. */
    private int[] globalSources;

    /** `callee` is such as `Sorter.sort/0//`: see `Call::callee`. */
    Callee(String callee, String descriptors, String readBack) {
        String[] parts = callee.split("/", -1);
        int dot = parts[0].lastIndexOf('.');
        owner = parts[0].substring(0, Math.max(0, dot));
        name = parts[0].substring(dot + 1);
        toConstructor = Integer.parseInt(parts[1]);
        outlet = parts[2];
        globalNames = parts[3].isEmpty() ? new String[0] : parts[3].split(" ");
        List<Shape> shapes = Shape.parse(descriptors);
        answer = shapes.remove(shapes.size() - 1);
        parameters = shapes.toArray(new Shape[0]);
        this.readBack = readBack;
    }

    boolean printsItsAnswer() {
        return outlet.equals("-");
    }

    private boolean returnsANode() {
        return outlet.equals("?");
    }

    private boolean throwsForNone() {
        return outlet.equals("!");
    }

    private int passed() {
        return parameters.length - globalNames.length;
    }

    /** Lower is better; negative if these types cannot take the arguments from `start` up to `end`. */
    private int misfit(Type[] own, int start, int end) {
        int misfit = 0;
        if (own.length != end - start) return -1;
        for (int i = 0; i < own.length; i++) {
            if (!Arguments.fits(own[i], parameters[start + i])) return -1;
            misfit += (Arguments.isForeign(own[i]) ? 1 : 0) + (Arguments.bits(Arguments.leaf(own[i])) < 53 ? 2 : 0);
        }
        return misfit;
    }

    boolean find(List<String> classes, ClassLoader loader) throws ClassNotFoundException {
        int least = Integer.MAX_VALUE;
        for (String className : classes) {
            if (!className.endsWith(owner)) continue;
            for (Method candidate : Class.forName(className, false, loader).getDeclaredMethods()) {
                if (!candidate.getName().equals(name) || candidate.isBridge() || Modifier.isAbstract(candidate.getModifiers())) continue;
                isNamed = true;
                int misfit = misfit(candidate.getGenericParameterTypes(), toConstructor, passed());
                int rank = misfit + (Modifier.isStatic(candidate.getModifiers()) ? 0 : 1);
                if (misfit >= 0 && rank < least) {
                    least = rank;
                    method = candidate;
                }
            }
        }
        return method != null;
    }

    /** Runs the static initialisers, and a constructor that takes nothing. */
    void prepare(ClassLoader loader) throws ReflectiveOperationException {
        method.setAccessible(true);
        Class<?> home = Class.forName(method.getDeclaringClass().getName(), true, loader);
        types = new Type[parameters.length];
        System.arraycopy(method.getGenericParameterTypes(), 0, types, toConstructor, passed() - toConstructor);
        globals = new Field[globalNames.length];
        globalSources = new int[globals.length];
        for (int i = 0; i < globals.length; i++) {
            String[] parts = globalNames[i].split("@");
            globalSources[i] = parts.length > 1 ? Integer.parseInt(parts[1]) : passed() + i;
            globals[i] = field(parts[0], home, loader);
            types[passed() + i] = globals[i].getGenericType();
            if (!Arguments.fits(types[passed() + i], parameters[passed() + i])) throw new NoSuchFieldException();
        }
        if (!outlet.isEmpty() && !printsItsAnswer() && !returnsANode() && !throwsForNone()) variable = field(outlet, home, loader);
        if (variable != null && Modifier.isStatic(variable.getModifiers())) firstValue = variable.get(null);
        if (Modifier.isStatic(method.getModifiers())) return;
        for (Constructor<?> candidate : home.getDeclaredConstructors()) {
            if (misfit(candidate.getGenericParameterTypes(), 0, toConstructor) >= 0) constructor = candidate;
        }
        if (constructor == null) throw new NoSuchMethodException();
        constructor.setAccessible(true);
        System.arraycopy(constructor.getGenericParameterTypes(), 0, types, 0, toConstructor);
        if (toConstructor == 0) receiver = constructor.newInstance();
    }

    /** A path that names no class is that of a field of `home`. */
    private static Field field(String path, Class<?> home, ClassLoader loader) throws ReflectiveOperationException {
        int dot = path.lastIndexOf('.');
        String holder = "$" + path.substring(0, Math.max(0, dot)).replace('.', '$');
        for (String className : Host.classes) {
            if (("$" + className.replace('.', '$')).endsWith(holder)) home = Class.forName(className, true, loader);
        }
        Field field = home.getDeclaredField(path.substring(dot + 1));
        field.setAccessible(true);
        return field;
    }

    long[] forms() {
        long[] forms = new long[3 * parameters.length + 3];
        for (int i = 0; i <= parameters.length; i++) {
            Type type = i < parameters.length ? types[i] : variable != null ? variable.getType() : method.getGenericReturnType();
            if (i == parameters.length && returnsANode()) type = boolean.class;
            int bits = Arguments.bits(Arguments.leaf(type));
            forms[3 * i] = bits == 0 && type != void.class && (i < parameters.length || answer.parts.length > 0) ? 64 : bits;
            forms[3 * i + 1] = 1;
            forms[3 * i + 2] = Arguments.isForeign(type) || constructor != null ? 1 : 0;
        }
        return forms;
    }

    Object[] read(ByteBuffer request) throws ReflectiveOperationException {
        Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < arguments.length; i++) arguments[i] = Arguments.read(request, parameters[i], types[i]);
        return arguments;
    }

    Object call(Object[] arguments) throws ReflectiveOperationException {
        if (!throwsForNone()) return invoke(arguments);
        try {
            Object result = invoke(arguments);
            return result == null ? "null, and no exception" : result;
        } catch (InvocationTargetException failure) {
            if (isBug(failure.getCause())) throw failure;
            return null;
        }
    }

    private static boolean isBug(Throwable thrown) {
        return thrown instanceof Error || thrown instanceof IndexOutOfBoundsException || thrown instanceof NullPointerException
            || thrown instanceof ArithmeticException || thrown instanceof ClassCastException || thrown instanceof NegativeArraySizeException;
    }

    private Object invoke(Object[] arguments) throws ReflectiveOperationException {
        if (toConstructor == 0 && variable == null && globals.length == 0 && !returnsANode()) return method.invoke(receiver, arguments);
        if (firstValue != null) variable.set(null, firstValue);
        Object made = constructor == null ? null : constructor.newInstance(Arrays.copyOf(arguments, toConstructor));
        for (int i = 0; i < globals.length; i++) globals[i].set(made, arguments[globalSources[i]]);
        Object result = method.invoke(made, Arrays.copyOfRange(arguments, toConstructor, passed()));
        if (returnsANode()) return result != null;
        return variable == null ? result : variable.get(made);
    }
}
