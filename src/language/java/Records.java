package ograde.host;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes and reads objects of the student's own class, by the names of its fields. */
final class Records {
    private static final Map<List<Object>, Records> KNOWN = new HashMap<>();

    final Field[] fields;
    private final Class<?> type;
    /** Null unless the class is a Java record, whose fields cannot be set. */
    private Constructor<?> whole;
    private final List<Field> declared = new ArrayList<>();
    private Object unsafe;
    private Method allocate;

    private Records(Class<?> type, Field[] fields) {
        this.type = type;
        this.fields = fields;
    }

    /** Null if the class lacks one of the fields. */
    static Records of(Class<?> type, String... names) {
        List<Object> key = Arrays.asList(type, Arrays.asList(names));
        if (!KNOWN.containsKey(key)) {
            Field[] fields = new Field[names.length];
            for (int i = 0; i < names.length; i++) fields[i] = field(type, names[i]);
            KNOWN.put(key, Arrays.asList(fields).contains(null) ? null : new Records(type, fields));
        }
        return KNOWN.get(key);
    }

    private static Field field(Class<?> type, String name) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException | RuntimeException absent) {
            return null;
        }
    }

    private void prepare() throws ReflectiveOperationException {
        unsafe = field(Class.forName("sun.misc.Unsafe"), "theUnsafe").get(null);
        allocate = unsafe.getClass().getMethod("allocateInstance", Class.class);
        if (!type.getSuperclass().getName().equals("java.lang.Record")) return;
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) declared.add(field);
        }
        Class<?>[] types = new Class<?>[declared.size()];
        for (int i = 0; i < types.length; i++) types[i] = declared.get(i).getType();
        whole = type.getDeclaredConstructor(types);
        whole.setAccessible(true);
    }

    /** No other constructor than a record's is run, as it may take anything. */
    Object make(Object... values) throws ReflectiveOperationException {
        if (allocate == null) prepare();
        if (whole != null) {
            Object[] inOrder = new Object[declared.size()];
            for (int i = 0; i < values.length; i++) inOrder[declared.indexOf(fields[i])] = values[i];
            return whole.newInstance(inOrder);
        }
        Object made = allocate.invoke(unsafe, type);
        for (int i = 0; i < values.length; i++) fields[i].set(made, values[i]);
        return made;
    }

    /** A returned value, with each object of such a class as an array of its fields. */
    static Object plain(Object value, Shape shape) throws ReflectiveOperationException {
        if (value instanceof Optional) value = ((Optional<?>) value).orElse(null);
        if (value instanceof Collection) value = ((Collection<?>) value).toArray();
        if (value == null || shape.parts.length == 0) return value;
        if (shape.is("option")) return plain(value, shape.parts[0]);
        Records record = value.getClass().isArray() || shape.fields.length == 0 ? null : of(value.getClass(), shape.fields);
        if (record == null && !(value instanceof Object[])) return value;
        Object[] parts = new Object[record == null ? Array.getLength(value) : shape.parts.length];
        for (int i = 0; i < parts.length; i++) {
            Object part = record == null ? Array.get(value, i) : record.fields[i].get(value);
            parts[i] = plain(part, shape.parts[Math.min(i, shape.parts.length - 1)]);
        }
        return parts;
    }
}
