package io.github.symdirect.cli.input.table;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.layout.Grid;
import io.github.symdirect.cli.input.layout.Layout;
import io.github.symdirect.cli.input.layout.LayoutGuess;
import io.github.symdirect.cli.input.layout.Sample;
import io.github.symdirect.cli.input.layout.SampleRow;
import io.github.symdirect.cli.input.number.CellKind;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The rows of data in a grid. Every pass gives the same rows, which keeps labels beside their values. */
final class GridTable implements Table {
    private final Grid grid;
    private final Layout layout;
    private final boolean isList;
    private final boolean isOneColumn;
    private final boolean startsWithNumbers;
    private final Consumer<String> warnings;

    GridTable(Grid grid, ReadOptions options, Selection selection, Consumer<String> warnings) {
        this.grid = grid;
        this.warnings = warnings;
        Layout found = new LayoutGuess(grid, options, selection, warnings).guess();
        isList = options.list || (selection.all().isEmpty() && !selection.allColumns() && isPlainList(found));
        if (isList && !options.list && found.data().size() > 1) {
            warnings.accept("its lines differ in length, so all its numbers were read as one list; for a table,"
                    + " give --column");
        }
        layout = isList ? new Layout(false, List.of(""), found.firstLine(), found.data()) : found;
        Limits.checkColumns(layout.width(), Math.max(1, layout.firstLine() - (layout.hasHeader() ? 1 : 0)));
        isOneColumn = layout.width() == 1 && !isList;
        startsWithNumbers = Sample.numericColumns(layout.data(), 1).contains(0);
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Delimiter delimiter() {
        return grid.delimiter();
    }

    /** A list has a row for each number. */
    @Override
    public void scan(BitSet columns, Predicate<Row> visitor) throws IOException {
        Row single = new Row();
        long blankLines = 0;
        long shortRows = 0;
        long firstShortLine = 0;
        try (RowReader reader = grid.open(layout.firstLine(), isList)) {
            for (Row row = reader.next(); row != null; row = reader.next()) {
                int filled = row.filled();
                if (filled == 0 && !(isOneColumn && row.is(0, Row.Form.QUOTED))) {
                    blankLines++;
                    continue;
                }
                // In a single column, a blank line with data below it is how an empty cell looks.
                for (; isOneColumn && blankLines > 0; blankLines--) {
                    single.reset(row.line() - blankLines);
                    if (!visitor.test(single)) {
                        return;
                    }
                }
                if (isComment(row)) {
                    continue;
                }
                if (!isList && isShort(row, filled) && shortRows++ == 0) {
                    firstShortLine = row.line();
                }
                if (!(isList ? visitCells(row, single, visitor) : visitor.test(row))) {
                    return;
                }
            }
        }
        if (shortRows > 0) {
            warnings.accept("read the last cells as empty in " + Wording.count(shortRows, "row") + " with fewer than "
                    + layout.width() + " cells, first on line " + firstShortLine);
        }
    }

    private static boolean visitCells(Row row, Row single, Predicate<Row> visitor) {
        for (int cell = 0, filled = row.filled(); cell < filled; cell++) {
            single.setTo(row, cell);
            if (!visitor.test(single)) {
                return false;
            }
        }
        return true;
    }

    /** Refuses a row whose cells may have shifted to other columns. */
    private boolean isShort(Row row, int filled) {
        if (grid.isSheet() || (filled <= layout.width() && row.size() >= layout.width())) {
            return false;
        }
        if (filled > layout.width() || grid.delimiter().equals(Delimiter.SPACE)) {
            throw new IllegalArgumentException("line " + row.line() + " has " + Wording.count(filled, "cell")
                    + " but the table has " + Wording.count(layout.width(), "column")
                    + "; put quotes around a cell that holds the delimiter and write NA for a missing one, or give"
                    + " --delimiter or --skip N");
        }
        return true;
    }

    /** Among the data, a comment starts with "# " and stands where that cannot be the first cell of a row. */
    private boolean isComment(Row row) {
        int start = row.start(0);
        return start < row.end(0)
                && row.chars()[start] == '#'
                && row.is(0, Row.Form.BARE)
                && (row.end(0) == start + 1 || row.chars()[start + 1] == ' ')
                && (startsWithNumbers || row.size() != layout.width());
    }

    /** Numbers with no header are a list if they stand on one line, or on lines of different lengths. */
    private boolean isPlainList(Layout found) {
        List<SampleRow> data = found.data();
        if (found.hasHeader()) {
            return false;
        }
        boolean hasText = data.stream().anyMatch(row -> row.kinds().contains(CellKind.TEXT));
        if (data.size() == 1) {
            // Beyond a name and its value, text on the one line is a bad item and not a column to pass over.
            return !hasText || found.width() > 2;
        }
        return !hasText
                && !grid.isSheet()
                && data.stream().map(SampleRow::size).distinct().count() > 1
                && data.stream().anyMatch(row -> row.filled() > 1);
    }
}
