package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.column.rules.TotalLabel;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.ChunkReader;
import io.github.symdirect.cli.input.row.Chunks;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.Records;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.layout.Grid;
import io.github.symdirect.cli.input.row.layout.Layout;
import io.github.symdirect.cli.input.row.layout.LayoutGuess;
import io.github.symdirect.cli.input.row.layout.Sample;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** The rows of a file and their layout. Every pass gives the same rows, which keeps labels beside their values. */
final class Table {
    /** How much a format says about its rows. */
    enum Kind {
        /** Text in which a row with too many or too few cells has shifted them. */
        TEXT,
        /** Text or a sheet in which every cell is a value. */
        LIST,
        /** A cell knows its column, but there may be notes and totals. */
        SHEET,
        /** Every row is data. */
        RECORDS
    }

    final Kind kind;
    final Layout layout;
    final Delimiter delimiter;
    /** Whether a chunk's rows take little memory. */
    final boolean hasSmallChunks;

    final List<Integer> numericColumns;
    /** Where a row may be labelled as a total. */
    final int[] labelColumns;
    /** What messages call a row's number. */
    final String lineNoun;

    final Chunks chunks;
    private final LineRange lines;

    Table(Chunks chunks, ReadOptions options, Selection selection, Consumer<String> warnings) throws IOException {
        this.chunks = chunks;
        LineRange given = options.dataLines();
        if (chunks instanceof Grid grid) {
            if (options.list && selection.weights() != null) {
                throw new IllegalArgumentException("a --list has no columns; leave out --weights");
            }
            Layout found = new LayoutGuess(grid, options, selection, warnings).guess();
            boolean isList =
                    options.list || (selection.all().isEmpty() && !selection.allColumns() && isPlainList(found, grid));
            if (isList && !options.list && found.data().size() > 1) {
                warnings.accept(
                        "its lines differ in length, so all its numbers were read as one list; for a table, give --column");
            }
            kind = isList ? Kind.LIST : grid.isSheet() ? Kind.SHEET : Kind.TEXT;
            layout = isList ? new Layout(false, List.of(""), found.firstLine(), found.data(), found.heading()) : found;
            Limits.checkColumns(layout.width(), Math.max(1, layout.firstLine() - (layout.hasHeader() ? 1 : 0)));
            lines = new LineRange(layout.firstLine(), given.last());
        } else {
            kind = Kind.RECORDS;
            lines = new LineRange(Math.max(given.first(), options.skip + 1L), given.last());
            layout = layoutOf((Records) chunks, lines, options, selection);
        }
        delimiter = chunks instanceof Grid grid ? grid.delimiter() : Delimiter.NONE;
        hasSmallChunks = chunks instanceof Grid grid && !grid.isSheet();
        lineNoun = chunks instanceof Records records ? records.rowNoun() : "line";
        numericColumns = layout.numericColumns();
        labelColumns = isReport() ? TotalLabel.columns(layout, numericColumns) : new int[0];
    }

    private static Layout layoutOf(Records records, LineRange lines, ReadOptions options, Selection selection)
            throws IOException {
        List<String> names = records.names();
        if (options.list && names.size() > 1) {
            throw new IllegalArgumentException(
                    "it has named columns; leave out --list, and give --column or --all-columns");
        }
        BitSet all = new BitSet();
        all.set(0, names.size());
        CellScanner scanner = new CellScanner(options.cellRules());
        List<SampleRow> sample = new ArrayList<>();
        // The sample serves only to find the numeric columns, and costs a page of each in a wide file.
        int wanted = selection.values().isEmpty() ? Sample.ROWS : 0;
        for (int part = 0; part < records.parts() && sample.size() < wanted; part++) {
            try (RowReader ofPart = records.open(part, all)) {
                RowReader rows = lines.select(ofPart);
                for (Row row = rows.next(); row != null && sample.size() < wanted; row = rows.next()) {
                    sample.add(SampleRow.of(row, false, scanner));
                }
            }
        }
        return new Layout(!names.stream().allMatch(String::isEmpty), names, 1, sample, List.of());
    }

    /** Reads the chunks, whose rows go through {@link DataRows}. Only the cells of {@code columns} need be there. */
    <T> void scan(BitSet columns, Workers workers, ChunkReader<T> reader) throws IOException {
        chunks.scan(lines, columns, kind == Kind.LIST, workers, reader);
    }

    /** Returns whether the table was written for people, who add notes and totals. */
    boolean isReport() {
        return kind == Kind.TEXT || kind == Kind.SHEET;
    }

    /** Returns a cell's place as messages name it. */
    String place(long line, int column) {
        return lineNoun + " " + line + ", " + layout.title(column);
    }

    /** Numbers with no header are a list if they stand on one line, or on lines of different lengths. */
    private static boolean isPlainList(Layout found, Grid grid) {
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
