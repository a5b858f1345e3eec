package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.cli.input.column.rules.Tally;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.number.CellKind;
import java.io.IOException;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a chunk that get a value: all but blank rows, comments, rules and repeated headers. Each of these is
 * known by itself, so every pass leaves out the same. A list has a row for each cell.
 */
final class DataRows {
    final Tally rules = new Tally();
    final Tally headers = new Tally();

    private final RowReader reader;
    private final Table table;
    private final int width;
    /** In a single column, a blank line is how an empty cell looks. */
    private final boolean keepsBlankRows;

    private final boolean isPiped;
    private final String[][] heading;
    private final Row single = new Row();
    private @Nullable Row list;
    private int nextCell;
    private boolean followsGap;

    DataRows(RowReader reader, Table table) {
        this.reader = reader;
        this.table = table;
        width = table.layout.width();
        keepsBlankRows = width == 1 && table.isReport();
        isPiped = table.delimiter.equals(Delimiter.PIPE);
        heading = table.layout.heading().stream()
                .filter(row -> row.kinds().contains(CellKind.TEXT))
                .map(row -> row.cells().subList(0, row.filled()).toArray(String[]::new))
                .toArray(String[][]::new);
    }

    /** Returns the next row, which is valid until the next call, or null at the end. */
    @Nullable
    Row next() throws IOException {
        if (table.kind != Table.Kind.LIST) {
            return table.kind == Table.Kind.RECORDS ? reader.next() : nextRow();
        }
        if (list == null || nextCell == list.filled()) {
            list = nextRow();
            nextCell = 0;
        }
        if (list == null) {
            return null;
        }
        single.reset(list.line());
        single.add(list, nextCell++);
        return single;
    }

    /** Returns whether a blank line or a rule stands above the last row. */
    boolean followsGap() {
        return followsGap;
    }

    private @Nullable Row nextRow() throws IOException {
        followsGap = false;
        for (Row row = reader.next(); row != null; row = reader.next()) {
            if (row.filled() == 0) {
                if (keepsBlankRows) {
                    return row;
                }
                followsGap = true;
            } else if (row.isRule(isPiped)) {
                rules.add(row.line());
                followsGap = true;
            } else if (repeatsHeading(row)) {
                headers.add(row.line());
                followsGap = false;
            } else if (!isComment(row)) {
                return row;
            }
        }
        return null;
    }

    private boolean repeatsHeading(Row row) {
        for (String[] names : heading) {
            int same = 0;
            while (same < names.length && row.holds(same, names[same])) {
                same++;
            }
            if (same == names.length && same == row.filled()) {
                return true;
            }
        }
        return false;
    }

    /** Among the data, a comment starts with "# " and stands where that cannot be the first cell of a row. */
    private boolean isComment(Row row) {
        int start = row.start(0);
        return start < row.end(0)
                && row.chars()[start] == '#'
                && row.is(0, Row.Form.BARE)
                && (row.end(0) == start + 1 || row.chars()[start + 1] == ' ')
                && (Collections.binarySearch(table.numericColumns, 0) >= 0 || row.size() != width);
    }
}
