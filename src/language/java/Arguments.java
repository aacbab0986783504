package ograde.host;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedList;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Builds arguments of whatever types the student declared. */
final class Arguments {
    private Arguments() {}

    /** How many containers deep the numbers of a kind lie. */
    static int depth(String kind) {
        if (kind.equals("ints") || kind.equals("reals")) return 1;
        return kind.equals("int") || kind.equals("size") || kind.equals("real") || kind.equals("natural") ? 0 : 2;
    }

    private static boolean isReal(String kind) {
        return kind.startsWith("real") || kind.equals("complexes");
    }

    /** A type variable stands for Long. */
    static Class<?> raw(Type type) {
        if (type instanceof Class) return (Class<?>) type;
        if (type instanceof ParameterizedType) return raw(((ParameterizedType) type).getRawType());
        if (type instanceof GenericArrayType) return Array.newInstance(raw(item(type)), 0).getClass();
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
        if (type == Comparable.class || type == BigInteger.class) return 64;
        if (type == int.class || type == Integer.class || type == OptionalInt.class) return 32;
        if (type == short.class || type == Short.class) return 16;
        if (type == byte.class || type == Byte.class) return 8;
        if (type == double.class || type == Double.class) return 53;
        if (type == float.class || type == Float.class) return 24;
        return type == boolean.class || type == Boolean.class ? 1 : 0;
    }

    static boolean fits(Type type, String kind) {
        if (kind.equals("string") || leaf(type) == String.class) return kind.equals("string") && type == String.class;
        if (kind.equals("tree")) return Trees.fits(raw(type));
        if (kind.equals("unary")) return type == java.util.function.LongUnaryOperator.class;
        if (kind.equals("binary")) return type == java.util.function.LongBinaryOperator.class;
        for (int level = 0; level < depth(kind) && type != null; level++) type = item(type);
        if (type == null || bits(raw(type)) == 0 || kind.equals("natural") != (type == BigInteger.class)) return false;
        return !isReal(kind) || bits(raw(type)) == 53 || bits(raw(type)) == 24;
    }

    /** The default signatures have only primitives and arrays of them. */
    static boolean isForeign(Type type) {
        return item(type) != null && !(type instanceof Class && raw(type).isArray() && leaf(type).isPrimitive());
    }

    static Object read(ByteBuffer request, String kind, Type type) throws ReflectiveOperationException {
        if (kind.equals("unary") || kind.equals("binary")) return new Callback(request.getLong());
        if (depth(kind) == 0 && !kind.equals("natural")) return number(request.getLong(), isReal(kind), raw(type));
        int rows = (int) request.getLong(), columns = (int) request.getLong();
        if (kind.equals("tree")) return Trees.read(request, rows, raw(type));
        if (kind.equals("string")) {
            char[] letters = new char[rows];
            for (int i = 0; i < rows; i++) letters[i] = (char) request.getLong();
            return new String(letters);
        }
        if (kind.equals("natural")) {
            byte[] bytes = new byte[8 * rows];
            request.get(bytes);
            return new BigInteger(1, reversed(bytes));
        }
        if (depth(kind) == 1) return row(request, rows, isReal(kind), type);
        Object[] all = new Object[rows];
        for (int i = 0; i < rows; i++) all[i] = row(request, columns, isReal(kind), item(type));
        return container(all, type);
    }

    private static Object row(ByteBuffer request, int length, boolean isReal, Type type) {
        if (type == long[].class && length > 8) {
            long[] numbers = new long[length];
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
            return raw(type) == LinkedList.class ? new LinkedList<>(Arrays.asList(items)) : new ArrayList<>(Arrays.asList(items));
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
            default: return word;
        }
    }

    static byte[] reversed(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) result[i] = bytes[bytes.length - 1 - i];
        return result;
    }
}
