package ograde.host;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;

/** Builds a tree of the student's own class, which has the fields key, left and right. */
final class Trees {
    private Trees() {}

    /** Null if the class has no such field. */
    private static Field field(Class<?> node, String name) {
        try {
            Field field = node.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException | RuntimeException absent) {
            return null;
        }
    }

    static boolean fits(Class<?> node) {
        return field(node, "key") != null && field(node, "left") != null && field(node, "right") != null;
    }

    /** A record's fields cannot be set, and another class's constructor may take anything. */
    static Object read(ByteBuffer request, int count, Class<?> node) throws ReflectiveOperationException {
        long[] rows = new long[3 * count];
        for (int i = 0; i < rows.length; i++) rows[i] = request.getLong();
        Field key = field(node, "key"), left = field(node, "left"), right = field(node, "right");
        boolean isRecord = node.getSuperclass().getName().equals("java.lang.Record");
        Constructor<?> whole = isRecord ? node.getDeclaredConstructor(key.getType(), node, node) : null;
        if (isRecord) whole.setAccessible(true);
        Object unsafe = field(Class.forName("sun.misc.Unsafe"), "theUnsafe").get(null);
        java.lang.reflect.Method allocate = unsafe.getClass().getMethod("allocateInstance", Class.class);

        // The last place stays null, for a child that is not there.
        Object[] built = new Object[count + 1];
        for (int i = count - 1; i >= 0; i--) {
            Object value = Arguments.number(rows[3 * i], false, key.getType());
            Object below = built[Math.floorMod((int) rows[3 * i + 1], count + 1)], above = built[Math.floorMod((int) rows[3 * i + 2], count + 1)];
            built[i] = isRecord ? whole.newInstance(value, below, above) : allocate.invoke(unsafe, node);
            if (isRecord) continue;
            key.set(built[i], value);
            left.set(built[i], below);
            right.set(built[i], above);
        }
        return built[0];
    }
}
