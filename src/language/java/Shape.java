package ograde.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** A type of the exercise, as `descriptor` in syntax.rs writes it. */
final class Shape {
    final String kind;
    /** Those of a tuple or a record. */
    final String[] fields;
    final Shape[] parts;
    /** Whether any number in it is a real. */
    final boolean hasReals;

    private Shape(Iterator<String> words) {
        String[] labels = words.next().split(":");
        kind = labels[0];
        fields = Arrays.copyOfRange(labels, Math.min(2, labels.length), labels.length);
        parts = new Shape[is("list") || is("grid") || is("option") ? 1 : fields.length];
        boolean isReal = is("real") || is("complex");
        for (int i = 0; i < parts.length; i++) isReal |= (parts[i] = new Shape(words)).hasReals;
        hasReals = isReal;
    }

    static List<Shape> parse(String descriptors) {
        List<Shape> shapes = new ArrayList<>();
        for (Iterator<String> words = Arrays.asList(descriptors.split(",")).iterator(); words.hasNext(); ) shapes.add(new Shape(words));
        return shapes;
    }

    boolean is(String word) {
        return kind.equals(word);
    }

    boolean isNumber() {
        return is("int") || is("real") || is("item") || is("bool");
    }

    /** How many numbers it is, if it is a complex number or a tuple of whole numbers or of reals; otherwise 0. */
    int rowLength() {
        for (Shape part : parts) {
            if (!is("tuple") || !part.is(hasReals ? "real" : "int")) return 0;
        }
        return is("complex") ? 2 : parts.length;
    }
}
