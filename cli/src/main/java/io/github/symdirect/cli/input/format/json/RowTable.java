package io.github.symdirect.cli.input.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.format.json.JsonText.Cursor;
import io.github.symdirect.cli.input.format.json.JsonText.Position;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Records;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table whose rows are the elements of an array, or the values of JSON Lines. A key may first appear in the last
 * record, so a first pass finds the columns. It also notes where parts start, which can then be parsed in parallel.
 */
final class RowTable implements Records {
    private static final int PART_BYTES = 1 << 22;
    /** Finding a token's position allocates, so it is not done for every record. */
    private static final int RECORDS_PER_POSITION = 64;

    /** Where a part starts, and the number of records before it. */
    private record Part(Position start, long before) {}

    private final JsonText text;
    private final boolean inArray;
    private final boolean asList;
    private final RowShape shape;
    private final List<Part> parts = new ArrayList<>();
    private final BitSet withNumbers = new BitSet();
    private final boolean isFollowed;
    private int width;
    private long records;

    /** Surveys the array that starts at a position or, if not {@code inArray}, the values from there on. The columns may have {@code names} already. */
    RowTable(
            JsonText text,
            Position start,
            boolean inArray,
            @Nullable List<String> names,
            ReadOptions options,
            Selection selection)
            throws IOException {
        this.text = text;
        this.inArray = inArray;
        shape = text.parse(start, cursor -> new RowShape(enter(cursor), names, options, selection));
        asList = options.list && !shape.hasKeys();
        isFollowed = text.parse(start, cursor -> {
            survey(cursor);
            return start.equals(Position.START) && cursor.parser().nextToken() != null;
        });
    }

    /** Returns whether the file starts with this array and has further values. */
    boolean isFollowed() {
        return isFollowed;
    }

    private JsonParser enter(Cursor cursor) throws IOException {
        if (inArray) {
            cursor.parser().nextToken();
        }
        return cursor.parser();
    }

    private void survey(Cursor cursor) throws IOException {
        JsonParser parser = enter(cursor);
        if (shape.hasHeader) {
            parser.nextToken();
            parser.skipChildren();
        }
        Fields.Visitor noteCell = this::noteCell;
        while (parser.nextToken() != null && !parser.hasToken(JsonToken.END_ARRAY)) {
            if (records % RECORDS_PER_POSITION == 0) {
                notePart(cursor.position());
            }
            records++;
            if (asList) {
                parser.skipChildren();
            } else if (!shape.visit(parser, noteCell)) {
                throw new IllegalArgumentException(
                        "record " + records + ", on line " + cursor.position().line()
                                + ", is unlike those before it: they must all be objects, all arrays or all single values; "
                                + JsonText.EXTRACT);
            }
        }
    }

    private void notePart(Position position) {
        if (parts.isEmpty()
                || (text.isSeekable()
                        && position.offset() - parts.get(parts.size() - 1).start.offset() >= PART_BYTES)) {
            parts.add(new Part(position, records));
        }
    }

    private void noteCell(int column, JsonParser parser) throws IOException {
        if (column >= width) {
            width = column + 1;
            Limits.checkColumns(width, parser.currentLocation().getLineNr());
        }
        if (parser.currentToken().isNumeric() && !withNumbers.get(column)) {
            withNumbers.set(column);
        }
        parser.skipChildren();
    }

    @Override
    public List<String> names() {
        return asList ? List.of("") : shape.names(width);
    }

    @Override
    public boolean isNumeric(int column) {
        return withNumbers.get(column);
    }

    @Override
    public int parts() {
        return parts.size();
    }

    @Override
    public String rowNoun() {
        return inArray ? "record" : "line";
    }

    @Override
    public RowReader open(int part, BitSet columns) throws IOException {
        Part own = parts.get(part);
        long end = part + 1 < parts.size() ? parts.get(part + 1).before : records;
        return new PartReader(text.open(own.start, inArray), own.before, end, columns);
    }

    private final class PartReader implements RowReader {
        private final Cursor cursor;
        private final JsonParser parser;
        private final long end;
        private final BitSet columns;
        private final Row row = new Row();
        /** The cells in the order of their keys, and for each column its place there, or -1. */
        private final Row unordered = new Row();

        private final int[] places;
        private final Fields.Visitor keepCell = this::keepCell;
        private long record;
        private int depth;

        PartReader(Cursor cursor, long before, long end, BitSet columns) throws IOException {
            this.cursor = cursor;
            this.end = end;
            this.columns = columns;
            parser = enter(cursor);
            record = before;
            places = new int[columns.length()];
        }

        @Override
        public @Nullable Row next() throws IOException {
            try {
                return asList ? nextScalar() : nextRecord();
            } catch (JsonProcessingException e) {
                throw cursor.refusal(e);
            }
        }

        private @Nullable Row nextRecord() throws IOException {
            if (record == end || parser.nextToken() == null) {
                return null;
            }
            record++;
            startRow();
            unordered.reset(0);
            Arrays.fill(places, -1);
            shape.visit(parser, keepCell);
            for (int place : places) {
                if (place < 0) {
                    row.addEmpty();
                } else {
                    row.add(unordered, place);
                }
            }
            return row;
        }

        private void keepCell(int column, JsonParser cell) throws IOException {
            if (columns.get(column)) {
                places[column] = unordered.size();
                Cells.add(cell, unordered);
            } else {
                cell.skipChildren();
            }
        }

        /** Returns the next value in arrays of any depth. */
        private @Nullable Row nextScalar() throws IOException {
            while ((depth > 0 || record < end) && parser.nextToken() != null) {
                record += depth == 0 ? 1 : 0;
                switch (parser.currentToken()) {
                    case START_ARRAY -> depth++;
                    case END_ARRAY -> depth--;
                    default -> {
                        startRow();
                        Cells.add(parser, row);
                        return row;
                    }
                }
            }
            return null;
        }

        private void startRow() {
            row.reset(inArray ? record : cursor.position().line());
        }

        @Override
        public void close() throws IOException {
            cursor.close();
        }
    }
}
