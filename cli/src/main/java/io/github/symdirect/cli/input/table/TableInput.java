package io.github.symdirect.cli.input.table;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.data.CellIndex;
import io.github.symdirect.cli.input.data.Columns;
import io.github.symdirect.cli.input.data.Content;
import io.github.symdirect.cli.input.data.GroupKeys;
import io.github.symdirect.cli.input.layout.Grid;
import io.github.symdirect.cli.input.layout.Layout;
import io.github.symdirect.cli.input.layout.Sample;
import io.github.symdirect.cli.input.number.DecimalMark;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Records;
import io.github.symdirect.cli.input.row.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The numbers of a text table or a sheet. */
public final class TableInput implements Content {
    /** A column with many bad cells must not drop out unseen and leave the choice to a column of ids. */
    private static final int TEXTS_PER_NUMBER = 4;

    private final Table table;
    private final Layout layout;
    private final @Nullable DecimalMark decimal;
    private final Consumer<String> warnings;
    private final List<Integer> valueColumns;
    private final int weightColumn;
    private final int groupColumn;

    private TableInput(Table table, ReadOptions options, Selection selection, Consumer<String> warnings) {
        this.table = table;
        this.layout = table.layout();
        this.decimal = options.decimal;
        this.warnings = warnings;
        weightColumn = find(selection.weights(), "--weights");
        groupColumn = find(selection.groups(), "--by");
        valueColumns = valueColumns(selection);
    }

    /** Opens a table whose layout has to be worked out. */
    public static TableInput of(Grid grid, ReadOptions options, Selection selection, Consumer<String> warnings) {
        return new TableInput(new GridTable(grid, options, selection, warnings), options, selection, warnings);
    }

    /** Opens a table with named columns. Closing the result closes {@code records}. */
    public static TableInput of(Records records, ReadOptions options, Selection selection, Consumer<String> warnings)
            throws IOException {
        return new TableInput(new RecordTable(records), options, selection, warnings);
    }

    @Override
    public Columns read(Workers workers) throws IOException {
        List<NumberColumn> values =
                valueColumns.stream().map(this::numberColumn).toList();
        List<Map<Integer, String>> faults = values.stream()
                .<Map<Integer, String>>map(column -> new HashMap<>())
                .toList();
        NumberColumn weights = weightColumn < 0 ? null : numberColumn(weightColumn);
        GroupColumn groups = groupColumn < 0 ? null : new GroupColumn();
        TotalRow total = new TotalRow();
        BitSet used = new BitSet();
        Stream.concat(valueColumns.stream(), Stream.of(weightColumn, groupColumn))
                .filter(column -> column >= 0)
                .forEach(used::set);
        table.scan(used, row -> {
            int group = groups == null ? GroupKeys.NONE : groups.add(row.text(groupColumn));
            for (int i = 0; i < values.size(); i++) {
                if (!values.get(i).add(row)) {
                    faults.get(i).putIfAbsent(group, fault(row, values.get(i)));
                }
            }
            if (weights != null && !weights.add(row)) {
                faults.forEach(each -> each.putIfAbsent(group, fault(row, weights)));
            }
            total.see(row);
            return true;
        });
        DecimalMark elsewhere = layout.decimalMark();
        List<Columns.Values> columns = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            double[] numbers = values.get(i).finish(table.delimiter(), elsewhere);
            if (numbers.length == 0) {
                throw new IllegalArgumentException("it has no values: it is empty below the header "
                        + Wording.quote(String.join(" ", layout.names())) + " on line " + (layout.firstLine() - 1));
            }
            total.leaveOut(numbers, warnings);
            int column = valueColumns.get(i);
            String name = layout.names().get(column);
            columns.add(new Columns.Values(
                    name.isEmpty() && values.size() > 1 ? "column" + (column + 1) : name,
                    ownName(column),
                    numbers,
                    faults.get(i)));
        }
        return new Columns(
                columns,
                weights == null ? null : weights.finish(table.delimiter(), elsewhere),
                groups == null ? null : groups.build(ownName(groupColumn)));
    }

    @Override
    public List<String> locate(List<CellIndex> cells) throws IOException {
        Map<Integer, Long> lines = new HashMap<>();
        cells.forEach(cell -> lines.put(cell.row(), 0L));
        int last = Collections.max(lines.keySet());
        int[] next = {0};
        table.scan(new BitSet(), row -> {
            lines.replace(next[0], row.line());
            return next[0]++ < last;
        });
        return cells.stream()
                .map(cell -> "line " + lines.get(cell.row()) + ", "
                        + layout.title(cell.isWeight() ? weightColumn : valueColumns.get(cell.column())))
                .toList();
    }

    @Override
    public List<String> header() {
        if (layout.hasHeader()) {
            return layout.names();
        }
        return IntStream.range(0, layout.width())
                .mapToObj(column -> layout.width() == 1 ? "value" : "column" + (column + 1))
                .toList();
    }

    @Override
    public void close() throws IOException {
        table.close();
    }

    @Override
    public void forEachRow(Consumer<String[]> visitor) throws IOException {
        String[] cells = new String[layout.width()];
        BitSet all = new BitSet();
        all.set(0, layout.width());
        table.scan(all, row -> {
            Arrays.setAll(cells, row::rawText);
            visitor.accept(cells);
            return true;
        });
    }

    private String fault(Row row, NumberColumn column) {
        if (groupColumn >= 0) {
            return column.complaint(row);
        }
        boolean isFirst =
                layout.data().isEmpty() || row.line() <= layout.data().get(0).line();
        throw new IllegalArgumentException(
                column.complaint(row) + (isFirst ? ". If the table starts lower down, give --skip N" : ""));
    }

    private NumberColumn numberColumn(int column) {
        return new NumberColumn(column, layout.title(column), decimal);
    }

    private @Nullable String ownName(int column) {
        String name = column < 0 ? "" : layout.names().get(column);
        return name.isEmpty() || Collections.frequency(layout.names(), name) > 1 ? null : name;
    }

    private List<Integer> valueColumns(Selection selection) {
        if (!selection.values().isEmpty()) {
            return selection.values().stream()
                    .map(name -> find(name, "--column"))
                    .distinct()
                    .toList();
        }
        String usual = selection.usualValues();
        List<Integer> matches = usual == null ? List.of() : Names.matches(layout.names(), usual);
        return matches.size() == 1 ? matches : numericColumns(selection.allColumns());
    }

    private int find(@Nullable String wanted, String option) {
        if (wanted == null) {
            return -1;
        }
        int column = Names.find(layout.names(), wanted, "column", option);
        int position = Names.position(wanted, layout.width());
        if (position >= 0 && position != column) {
            warnings.accept(option + " " + wanted + " was taken as a name: that of column " + (column + 1));
        }
        return column;
    }

    private List<Integer> numericColumns(boolean several) {
        List<Integer> free = IntStream.range(0, layout.width())
                .filter(column -> layout.width() == 1 || (column != weightColumn && column != groupColumn))
                .filter(column -> !isRowIndex(column))
                .boxed()
                .toList();
        Set<Integer> holdingNumbers = new HashSet<>(Sample.numericColumns(layout.data(), TEXTS_PER_NUMBER));
        List<Integer> numeric = free.stream().filter(holdingNumbers::contains).toList();
        if (numeric.size() == 1 || free.size() == 1 || (several && !numeric.isEmpty())) {
            return numeric.isEmpty() ? free : numeric;
        }
        if (numeric.isEmpty()) {
            List<Integer> all = IntStream.range(0, layout.width()).boxed().toList();
            throw new IllegalArgumentException(
                    "found no column of numbers" + (layout.data().isEmpty() ? ": it is empty below the header" : "")
                            + "; give --column. The columns are " + Names.describe(layout.names(), all));
        }
        throw new IllegalArgumentException("several columns hold numbers: " + Names.describe(layout.names(), numeric)
                + "; choose one with --column" + (layout.hasHeader() ? "" : ", or read them all with --list"));
    }

    /** R and pandas write row numbers in a first column with no name. */
    private boolean isRowIndex(int column) {
        return column == 0
                && layout.hasHeader()
                && layout.width() > 1
                && layout.names().get(0).matches("|Unnamed: 0");
    }
}
