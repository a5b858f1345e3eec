package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.column.Cell;
import io.github.symdirect.cli.input.column.Columns;
import io.github.symdirect.cli.input.column.Content;
import io.github.symdirect.cli.input.column.rules.FirstRow;
import io.github.symdirect.cli.input.column.rules.Outliers;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Chunks;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowSink;
import io.github.symdirect.cli.input.row.layout.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The numbers of a table, in any format. */
public final class TableInput implements Content {
    private final Table table;
    private final ColumnChoice choice;
    private final ReadOptions options;
    private final Consumer<String> warnings;

    /** What {@link #read} found: the index of each chunk's first row, by the chunk's id, and the number of rows. */
    private Map<Long, Integer> firstRows = Map.of();

    private int rows;

    public TableInput(Chunks chunks, ReadOptions options, Selection selection, Consumer<String> warnings)
            throws IOException {
        this.table = new Table(chunks, options, selection, warnings);
        this.choice = new ColumnChoice(table, selection, warnings);
        this.options = options;
        this.warnings = warnings;
    }

    @Override
    public Columns read(Workers workers) throws IOException {
        TableValues values = new TableValues(table, choice, options, warnings);
        table.scan(choice.all(), workers, values);
        Columns columns = values.finish(workers);
        firstRows = values.firstRows;
        rows = values.rows();
        warnOfDoubts(columns, workers);
        return columns;
    }

    @Override
    public List<String> locate(List<Cell> cells) throws IOException {
        return locate(cells, Workers.sequential());
    }

    @Override
    public List<String> header() {
        Layout layout = table.layout;
        if (layout.hasHeader()) {
            return layout.names();
        }
        return IntStream.range(0, layout.width())
                .mapToObj(column -> layout.width() == 1 ? "value" : "column" + (column + 1))
                .toList();
    }

    @Override
    public void forEachRow(Workers workers, Supplier<RowSink> sinks) throws IOException {
        BitSet all = new BitSet();
        all.set(0, table.layout.width());
        new Replay(table, firstRows, rows, sinks).run(all, workers);
    }

    private void warnOfDoubts(Columns columns, Workers workers) throws IOException {
        List<Cell> cells = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        if (table.isReport() && options.dataLines().first() == 1) {
            FirstRow.check(table.layout, choice.values.get(0), warnings);
        }
        for (int i = 0; i < choice.values.size(); i++) {
            for (Outliers.Doubt doubt :
                    Outliers.in(columns.values().get(i).numbers(), table.isReport() && !options.keepTotals, workers)) {
                cells.add(new Cell(i, doubt.row(), false));
                doubts.add(doubt.doubt());
            }
        }
        List<String> places = cells.isEmpty() ? List.of() : locate(cells, workers);
        for (int i = 0; i < places.size(); i++) {
            warnings.accept(places.get(i) + ": " + doubts.get(i));
        }
    }

    private List<String> locate(List<Cell> cells, Workers workers) throws IOException {
        long[] wanted = cells.stream().mapToLong(Cell::row).sorted().toArray();
        Map<Long, Long> lines = new HashMap<>();
        Supplier<RowSink> sinks = () -> new RowSink() {
            private final Map<Long, Long> found = new HashMap<>();

            @Override
            public void add(int index, Row row) {
                if (Arrays.binarySearch(wanted, index) >= 0) {
                    found.put((long) index, row.line());
                }
            }

            @Override
            public void flush() {
                lines.putAll(found);
            }
        };
        new Replay(table, firstRows, (int) wanted[wanted.length - 1] + 1, sinks).run(choice.all(), workers);
        return cells.stream()
                .map(cell -> table.place(
                        lines.getOrDefault(cell.row(), 0L),
                        cell.isWeight() ? choice.weights : choice.values.get(cell.column())))
                .toList();
    }
}
