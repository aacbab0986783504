package ograde.host;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Builds a tree of the student's own class, whose fields for the key and the two children the shape names. */
final class Trees {
    private Trees() {}

    /** Null if the class is no such node. */
    static Records nodes(Class<?> node, Shape shape) {
        return Records.of(node, shape.fields);
    }

    static Object read(ByteBuffer request, int count, Class<?> node, Shape shape) throws ReflectiveOperationException {
        long[] rows = new long[3 * count];
        for (int i = 0; i < rows.length; i++) rows[i] = request.getLong();
        Records nodes = nodes(node, shape);
        List<Field> values = values(node, nodes);

        // The last place stays null, for a child that is not there.
        Object[] built = new Object[count + 1];
        for (int i = count - 1; i >= 0; i--) {
            Object key = Arguments.number(rows[3 * i], false, nodes.fields[0].getType());
            built[i] = nodes.make(key, built[Math.floorMod((int) rows[3 * i + 1], count + 1)], built[Math.floorMod((int) rows[3 * i + 2], count + 1)]);
            for (Field value : values) value.set(built[i], key);
        }
        return built[0];
    }

    /** The other fields that may hold anything. A map says that a key is absent by giving null for its value. */
    private static List<Field> values(Class<?> node, Records nodes) {
        List<Field> values = new ArrayList<>();
        for (Field field : node.getDeclaredFields()) {
            boolean isFixed = (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) != 0;
            if (field.getType() != Object.class || isFixed || field.equals(nodes.fields[0])) continue;
            field.setAccessible(true);
            values.add(field);
        }
        return values;
    }
}
