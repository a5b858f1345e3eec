package io.github.symdirect.cli.input.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.symdirect.cli.input.bytes.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The columns of JSON objects, numbered in the order in which their keys first appear. An object inside a record is
 * one cell, unless the user names a key in it, as in "size.width". Once all keys are known, threads may share this.
 */
final class Fields {
    /** Is called with the parser on a cell's first token, and leaves it on the last. */
    @FunctionalInterface
    interface Visitor {
        void visit(int column, JsonParser parser) throws IOException;
    }

    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    /** The objects in which the user named a key, in lower case: "size" for "size.width". */
    private final Set<String> opened = new HashSet<>();

    private final boolean areFeatures;

    /** Of GeoJSON features, only the properties are columns. */
    Fields(List<String> wanted, boolean areFeatures) {
        for (String path : wanted) {
            for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
                opened.add(path.substring(0, dot).toLowerCase(Locale.ROOT));
            }
        }
        this.areFeatures = areFeatures;
    }

    /** Returns whether the object at which the parser stands is a GeoJSON feature, and reads to its end. */
    static boolean isFeature(JsonParser parser) throws IOException {
        boolean hasType = false;
        boolean hasParts = false;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            hasType |= key.equals("type") && parser.getText().equals("Feature");
            hasParts |= key.matches("properties|geometry") && (token.isStructStart() || token == JsonToken.VALUE_NULL);
            parser.skipChildren();
        }
        return hasType && hasParts;
    }

    List<String> names() {
        return names;
    }

    /** Visits the cells of the object at which the parser stands. */
    void visit(JsonParser parser, Visitor visitor) throws IOException {
        if (!areFeatures) {
            visitMembers(parser, "", visitor);
            return;
        }
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            if (parser.nextToken() == JsonToken.START_OBJECT && key.equals("properties")) {
                visitMembers(parser, "", visitor);
            } else {
                parser.skipChildren();
            }
        }
    }

    private void visitMembers(JsonParser parser, String prefix, Visitor visitor) throws IOException {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            String name = prefix.isEmpty() ? key : prefix + key;
            if (parser.nextToken() == JsonToken.START_OBJECT
                    && !opened.isEmpty()
                    && opened.contains(name.toLowerCase(Locale.ROOT))) {
                visitMembers(parser, name + ".", visitor);
            } else {
                visitor.visit(column(name), parser);
            }
        }
    }

    private int column(String name) {
        Integer column = columns.get(name);
        if (column != null) {
            return column;
        }
        if (names.size() == Limits.COLUMNS) {
            throw new IllegalArgumentException(
                    "its records have more than the limit of " + Limits.COLUMNS + " keys; " + JsonText.EXTRACT);
        }
        columns.put(name, names.size());
        names.add(name);
        return names.size() - 1;
    }
}
