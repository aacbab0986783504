package ograde.host;

import java.nio.ByteBuffer;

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

        // The last place stays null, for a child that is not there.
        Object[] built = new Object[count + 1];
        for (int i = count - 1; i >= 0; i--) {
            Object key = Arguments.number(rows[3 * i], false, nodes.fields[0].getType());
            built[i] = nodes.make(key, built[Math.floorMod((int) rows[3 * i + 1], count + 1)], built[Math.floorMod((int) rows[3 * i + 2], count + 1)]);
        }
        return built[0];
    }
}
