package io.github.symdirect.cli.input.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.NumberScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the records of a JSON table hold their cells, as its first records show. */
final class RowShape {
    private enum Kind {
        SCALARS,
        ARRAYS,
        OBJECTS;

        static Kind of(JsonToken token) {
            return token == JsonToken.START_OBJECT ? OBJECTS : token == JsonToken.START_ARRAY ? ARRAYS : SCALARS;
        }
    }

    private final Kind kind;
    private final Fields fields;
    private final @Nullable List<String> header;
    /** Whether the first record is the header. */
    final boolean hasHeader;

    /** Reads the first records, from a parser that stands before them. */
    RowShape(JsonParser parser, @Nullable List<String> given, ReadOptions options, Selection selection)
            throws IOException {
        JsonToken first = parser.nextToken();
        JsonToken token = first;
        while (token == JsonToken.VALUE_NULL) {
            token = parser.nextToken();
        }
        kind = token == null ? Kind.SCALARS : Kind.of(token);
        fields = new Fields(selection.wanted(), kind == Kind.OBJECTS && Fields.isFeature(parser));
        boolean mayHaveHeader = given == null && first == JsonToken.START_ARRAY && !options.noHeader;
        header = mayHaveHeader ? readHeader(parser, options, selection) : given;
        hasHeader = mayHaveHeader && header != null;
    }

    /** Reads the array before which the parser stands, or returns null for an object. */
    static @Nullable List<String> readNames(JsonParser parser) throws IOException {
        return parser.nextToken() == JsonToken.START_ARRAY ? readArray(parser).texts() : null;
    }

    /** Returns the first row if it names the columns: it has no number, where the next row has one or it is named. */
    private static @Nullable List<String> readHeader(JsonParser parser, ReadOptions options, Selection selection)
            throws IOException {
        Row first = readArray(parser);
        List<String> names = first.texts();
        if (options.header) {
            return names;
        }
        NumberScanner scanner = new NumberScanner();
        Predicate<Row> hasNumber =
                row -> IntStream.range(0, row.size()).anyMatch(cell -> scanner.scan(row, cell) == CellKind.NUMBER);
        boolean allStrings = IntStream.range(0, first.size()).allMatch(cell -> first.is(cell, Row.Form.QUOTED));
        if (!allStrings || names.isEmpty()) {
            return null;
        }
        boolean liesAboveNumbers = !hasNumber.test(first)
                && parser.nextToken() == JsonToken.START_ARRAY
                && hasNumber.test(readArray(parser));
        return liesAboveNumbers || selection.isNamedIn(names, names.size()) ? names : null;
    }

    private static Row readArray(JsonParser parser) throws IOException {
        Row row = new Row();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (row.size() < Limits.COLUMNS && parser.currentToken().isScalarValue()) {
                Cells.add(parser, row);
            } else if (row.size() < Limits.COLUMNS) {
                row.addEmpty();
            }
            parser.skipChildren();
        }
        return row;
    }

    boolean hasKeys() {
        return kind == Kind.OBJECTS;
    }

    /** Returns the names of the columns, given the most cells that a record has. */
    List<String> names(int width) {
        if (hasKeys()) {
            return fields.names();
        }
        List<String> names = new ArrayList<>(header == null ? List.of() : header);
        names.addAll(Collections.nCopies(Math.max(0, width - names.size()), ""));
        return names;
    }

    /** Visits the cells of the record at which the parser stands. Returns false if it is unlike the first. */
    boolean visit(JsonParser parser, Fields.Visitor visitor) throws IOException {
        JsonToken token = parser.currentToken();
        if (Kind.of(token) != kind) {
            return token == JsonToken.VALUE_NULL;
        }
        switch (kind) {
            case SCALARS -> visitor.visit(0, parser);
            case OBJECTS -> fields.visit(parser, visitor);
            case ARRAYS -> {
                for (int column = 0; parser.nextToken() != JsonToken.END_ARRAY; column++) {
                    visitor.visit(column, parser);
                }
            }
        }
        return true;
    }
}
