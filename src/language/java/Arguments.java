package ograde.host;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Vector;

/** Builds arguments of whatever types the student declared. */
final class Arguments {
    private static final String OWN = "own(";

    private Arguments() {}

    /** A type variable stands for Long, and `? extends Point` for Point. */
    static Class<?> raw(Type type) {
        if (type instanceof Class) return (Class<?>) type;
        if (type instanceof ParameterizedType) return raw(((ParameterizedType) type).getRawType());
        if (type instanceof GenericArrayType) return Array.newInstance(raw(item(type)), 0).getClass();
        if (type instanceof WildcardType) {
            Class<?> bound = raw(((WildcardType) type).getUpperBounds()[0]);
            if (bits(bound) != 64) return bound;
        }
        return Long.class;
    }

    /** The type of the items, or null for what is no container. */
    static Type item(Type type) {
        if (type instanceof GenericArrayType) return ((GenericArrayType) type).getGenericComponentType();
        if (raw(type).isArray()) return raw(type).getComponentType();
        if (!Collection.class.isAssignableFrom(raw(type)) && raw(type) != Optional.class) return null;
        return type instanceof ParameterizedType ? ((ParameterizedType) type).getActualTypeArguments()[0] : Long.class;
    }

    static Class<?> leaf(Type type) {
        return item(type) == null ? raw(type) : leaf(item(type));
    }

    /** Zero for what is no number. */
    static int bits(Class<?> type) {
        if (type == long.class || type == Long.class || type == OptionalLong.class) return 64;
        if (type == String.class) return 8;
        if (type == Comparable.class || type == Object.class || type == Number.class || type == BigInteger.class) return 64;
        if (type == int.class || type == Integer.class || type == OptionalInt.class) return 32;
        if (type == short.class || type == Short.class) return 16;
        if (type == byte.class || type == Byte.class) return 8;
        if (type == double.class || type == Double.class) return 53;
        if (type == float.class || type == Float.class) return 24;
        return type == boolean.class || type == Boolean.class ? 1 : 0;
    }

    private static boolean holdsNumber(Type type, boolean isReal) {
        if (type == null || type == String.class) return false;
        return isReal ? bits(raw(type)) == 53 || bits(raw(type)) == 24 : bits(raw(type)) > 0;
    }

    /** The type of an option's value. One that may simply be null is its own. */
    private static Type present(Type type) {
        if (type == OptionalLong.class) return long.class;
        if (type == OptionalInt.class) return int.class;
        if (type == OptionalDouble.class) return double.class;
        return raw(type) == Optional.class ? item(type) : type;
    }

    static boolean fits(Type type, Shape shape) {
        if (type == null) return false;
        if (shape.isNumber()) return holdsNumber(type, shape.hasReals);
        if (shape.is("blank")) return raw(type) == Map.class || !raw(type).isPrimitive() && !raw(type).isInterface() && item(type) == null;
        if (shape.kind.startsWith(OWN)) return ownOption(shape, raw(type)) != null;
        if (shape.is("compare")) return raw(type) == Comparator.class;
        if (shape.is("less") || shape.is("at_most")) return false;
        if (shape.is("string")) return type == String.class || type == char[].class;
        if (shape.is("natural")) return type == BigInteger.class;
        if (shape.is("tree")) return Trees.nodes(raw(type), shape) != null;
        if (shape.is("unary")) return type == java.util.function.LongUnaryOperator.class;
        if (shape.is("binary")) return type == java.util.function.LongBinaryOperator.class || raw(type) == Comparator.class;
        if (shape.is("option")) return !raw(type).isPrimitive() && fits(present(type), shape.parts[0]);
        if (shape.is("list") || shape.is("grid")) return fits(item(type), shape.parts[0]);
        if (item(type) != null) return shape.rowLength() > 0 && holdsNumber(item(type), shape.hasReals);
        Records record = shape.is("complex") ? null : Records.of(raw(type), shape.fields);
        for (int i = 0; record != null && i < shape.parts.length; i++) {
            if (!fits(record.fields[i].getGenericType(), shape.parts[i])) return false;
        }
        return record != null;
    }

    /** The default signatures have only primitives and arrays of them. */
    static boolean isForeign(Type type) {
        return item(type) != null && !(type instanceof Class && raw(type).isArray() && leaf(type).isPrimitive());
    }

    static Object read(ByteBuffer request, Shape shape, Type type) throws ReflectiveOperationException {
        if (shape.isNumber()) return number(request.getLong(), shape.hasReals, raw(type));
        if (shape.is("blank") || shape.is("compare")) {
            request.getLong();
            return shape.is("blank") ? blank(raw(type)) : Comparator.naturalOrder();
        }
        if (shape.kind.startsWith(OWN)) {
            request.getLong();
            return ownOption(shape, raw(type));
        }
        if (shape.is("unary") || shape.is("binary")) return new Callback(request);
        if (shape.is("option")) return option(request.getLong() == 0 ? null : read(request, shape.parts[0], present(type)), raw(type));
        if (shape.rowLength() > 0 && item(type) != null) return row(request, shape.rowLength(), shape.hasReals, type);
        if (shape.fields.length > 0 && !shape.is("tree")) {
            Records record = Records.of(raw(type), shape.fields);
            Object[] values = new Object[shape.parts.length];
            for (int i = 0; i < values.length; i++) values[i] = read(request, shape.parts[i], record.fields[i].getGenericType());
            return record.make(values);
        }
        int rows = (int) request.getLong(), columns = (int) request.getLong();
        if (shape.is("tree")) return Trees.read(request, rows, raw(type), shape);
        if (shape.is("string")) {
            char[] letters = new char[rows];
            for (int i = 0; i < rows; i++) letters[i] = (char) request.getLong();
            return type == char[].class ? letters : new String(letters);
        }
        if (shape.is("natural")) {
            byte[] bytes = new byte[8 * rows];
            request.get(bytes);
            return new BigInteger(1, reversed(bytes));
        }
        if (shape.parts[0].isNumber()) return row(request, rows, shape.hasReals, type);
        Type item = item(type);
        boolean hasRows = shape.is("grid") || shape.parts[0].rowLength() > 0 && item(item) != null;
        Object[] all = new Object[rows];
        for (int i = 0; i < rows; i++) all[i] = hasRows ? row(request, columns, shape.hasReals, item) : read(request, shape.parts[0], item);
        return container(all, type);
    }

    /** A string, a letter or a member of an enum. Null if the type has no such value. */
    private static Object ownOption(Shape shape, Class<?> type) {
        String code = shape.kind.substring(OWN.length(), shape.kind.length() - 1);
        // Students compare strings with `==`, which holds for the literal.
        if (code.startsWith("\"")) return type == String.class ? code.substring(1, code.length() - 1).intern() : null;
        if (code.startsWith("'")) return type == char.class ? code.charAt(1) : null;
        for (Object member : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
            if (code.endsWith("." + ((Enum<?>) member).name())) return member;
        }
        return null;
    }

    /** Null where the class cannot be made without arguments. */
    private static Object blank(Class<?> type) {
        if (type == Map.class) return new HashMap<>();
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException | RuntimeException unmade) {
            return null;
        }
    }

    private static Object option(Object value, Class<?> type) {
        if (type == OptionalLong.class) return value == null ? OptionalLong.empty() : OptionalLong.of((Long) value);
        if (type == OptionalInt.class) return value == null ? OptionalInt.empty() : OptionalInt.of((Integer) value);
        if (type == OptionalDouble.class) return value == null ? OptionalDouble.empty() : OptionalDouble.of((Double) value);
        return type == Optional.class ? Optional.ofNullable(value) : value;
    }

    private static Object row(ByteBuffer request, int length, boolean isReal, Type type) {
        if (type == long[].class) {
            long[] numbers = new long[length];
            if (length <= 8) {
                for (int i = 0; i < length; i++) numbers[i] = request.getLong();
                return numbers;
            }
            request.asLongBuffer().get(numbers);
            request.position(request.position() + 8 * length);
            return numbers;
        }
        Class<?> element = raw(item(type));
        Object[] numbers = new Object[length];
        for (int i = 0; i < length; i++) numbers[i] = number(request.getLong(), isReal, element);
        return container(numbers, type);
    }

    private static Object container(Object[] items, Type type) {
        if (!raw(type).isArray()) {
            if (raw(type) == Vector.class) return new Vector<>(Arrays.asList(items));
            return raw(type).isAssignableFrom(ArrayList.class) ? new ArrayList<>(Arrays.asList(items)) : new LinkedList<>(Arrays.asList(items));
        }
        Object array = Array.newInstance(raw(type).getComponentType(), items.length);
        for (int i = 0; i < items.length; i++) Array.set(array, i, items[i]);
        return array;
    }

    static Object number(long word, boolean isReal, Class<?> type) {
        switch (bits(type)) {
            case 53: return isReal ? Double.longBitsToDouble(word) : (double) word;
            case 24: return isReal ? (float) Double.longBitsToDouble(word) : (float) word;
            case 32: return (int) word;
            case 16: return (short) word;
            case 8: return (byte) word;
            case 1: return word != 0;
            default: return type == BigInteger.class ? BigInteger.valueOf(word) : (Object) word;
        }
    }

    static byte[] reversed(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) result[i] = bytes[bytes.length - 1 - i];
        return result;
    }
}
