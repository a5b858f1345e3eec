package io.github.symdirect.cli.input.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.symdirect.cli.input.format.json.JsonText.Cursor;
import io.github.symdirect.cli.input.format.json.Members.Series;
import io.github.symdirect.cli.input.row.Records;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table whose columns are members of one object and equally long. Each has a parser of its own. */
final class ColumnTable implements Records {
    /** Each column keeps the file open, and many systems allow a process only 256 files. */
    private static final int MAX_COLUMNS = 200;

    private final JsonText text;
    private final List<Series> series;

    ColumnTable(JsonText text, List<Series> series) {
        if (series.size() > MAX_COLUMNS) {
            throw new IllegalArgumentException("it has more than the limit of " + MAX_COLUMNS
                    + " columns that are arrays of their own; write it as JSON Lines or CSV");
        }
        this.text = text;
        this.series = series;
    }

    @Override
    public List<String> names() {
        return series.stream().map(Series::key).toList();
    }

    @Override
    public RowReader open(int part, BitSet columns) {
        return new RowReader() {
            private final Map<Integer, Cursor> cursors = new HashMap<>();
            private final Row row = new Row();
            private long number;
            private @Nullable String rowKey;

            @Override
            public @Nullable Row next() throws IOException {
                if (number == series.get(0).length()) {
                    return null;
                }
                row.reset(++number);
                rowKey = null;
                for (int column = 0; column < series.size(); column++) {
                    if (columns.get(column)) {
                        addCell(cursor(column));
                    } else {
                        row.addEmpty();
                    }
                }
                return row;
            }

            private Cursor cursor(int column) throws IOException {
                Cursor cursor = cursors.get(column);
                if (cursor == null) {
                    cursor = text.open(series.get(column).start(), false);
                    cursors.put(column, cursor);
                    cursor.parser().nextToken();
                }
                return cursor;
            }

            private void addCell(Cursor cursor) throws IOException {
                JsonParser parser = cursor.parser();
                try {
                    if (parser.nextToken() == JsonToken.FIELD_NAME) {
                        if (rowKey != null && !rowKey.equals(parser.currentName())) {
                            throw new IllegalArgumentException("its columns have different keys for row " + number
                                    + "; write it as JSON Lines or CSV");
                        }
                        rowKey = parser.currentName();
                        parser.nextToken();
                    }
                    Cells.add(parser, row);
                } catch (JsonProcessingException e) {
                    throw cursor.refusal(e);
                }
            }

            @Override
            public void close() throws IOException {
                for (Cursor cursor : cursors.values()) {
                    cursor.close();
                }
            }
        };
    }
}
