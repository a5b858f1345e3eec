package io.github.symdirect.cli.input;

import io.github.symdirect.cli.common.Wording;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers of a text table or a sheet. */
final class TableInput implements Content {
    /** A column with many bad cells must not drop out unseen and leave the choice to a column of ids. */
    private static final int TEXTS_PER_NUMBER = 4;

    private final Table table;
    private final Layout layout;
    private final @Nullable DecimalMark decimal;
    private final Consumer<String> warnings;
    private final int valueColumn;
    private final int weightColumn;
    private final int groupColumn;

    TableInput(Grid grid, InputOptions options, Selection selection, Consumer<String> warnings) {
        this.table = new Table(grid, options, selection, warnings);
        this.layout = table.layout();
        this.decimal = options.decimal;
        this.warnings = warnings;
        weightColumn = find(selection.weights(), "--weights");
        groupColumn = find(selection.groups(), "--by");
        valueColumn = valueColumn(selection);
    }

    @Override
    public Dataset read() throws IOException {
        NumberColumn values = numberColumn(valueColumn);
        NumberColumn weights = weightColumn < 0 ? null : numberColumn(weightColumn);
        Groups.Builder groups = groupColumn < 0 ? null : new Groups.Builder();
        TotalRow total = new TotalRow();
        table.scan(row -> {
            if (groups != null) {
                groups.add(row.text(groupColumn));
            }
            add(row, values, groups);
            if (weights != null) {
                add(row, weights, groups);
            }
            total.see(row);
            return true;
        });
        DecimalMark elsewhere = layout.decimalMark();
        double[] numbers = values.finish(table.delimiter(), elsewhere);
        if (numbers.length == 0) {
            throw new IllegalArgumentException("it has no values: it is empty below the header "
                    + Wording.quote(String.join(" ", layout.names())) + " on line " + (layout.firstLine() - 1));
        }
        total.leaveOut(numbers, warnings);
        return new Dataset(
                layout.names().get(valueColumn),
                numbers,
                weights == null ? null : weights.finish(table.delimiter(), elsewhere),
                groups == null ? null : groups.build());
    }

    @Override
    public List<String> locate(List<Input.Cell> cells) throws IOException {
        Map<Integer, Long> lines = new HashMap<>();
        cells.forEach(cell -> lines.put(cell.row(), 0L));
        int last = Collections.max(lines.keySet());
        int[] next = {0};
        table.scan(row -> {
            lines.replace(next[0], row.line());
            return next[0]++ < last;
        });
        return cells.stream()
                .map(cell -> "line " + lines.get(cell.row()) + ", "
                        + layout.title(cell.isWeight() ? weightColumn : valueColumn))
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
    public Selection namedColumns() {
        return new Selection(ownName(valueColumn), null, ownName(groupColumn));
    }

    @Override
    public void forEachRow(Consumer<String[]> visitor) throws IOException {
        String[] cells = new String[layout.width()];
        table.scan(row -> {
            Arrays.setAll(cells, row::rawText);
            visitor.accept(cells);
            return true;
        });
    }

    private void add(Row row, NumberColumn column, Groups.@Nullable Builder groups) {
        if (column.add(row)) {
            return;
        }
        if (groups != null) {
            groups.spoilLast(column.complaint(row));
            return;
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

    private int valueColumn(Selection selection) {
        if (selection.values() != null) {
            return find(selection.values(), "--column");
        }
        String usual = selection.usualValues();
        List<Integer> matches = usual == null ? List.of() : Names.matches(layout.names(), usual);
        return matches.size() == 1 ? matches.get(0) : onlyNumericColumn();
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

    private int onlyNumericColumn() {
        List<Integer> free = IntStream.range(0, layout.width())
                .filter(column -> layout.width() == 1 || (column != weightColumn && column != groupColumn))
                .filter(column -> !isRowIndex(column))
                .boxed()
                .toList();
        Set<Integer> holdingNumbers = new HashSet<>(Sample.numericColumns(layout.data(), TEXTS_PER_NUMBER));
        List<Integer> numeric = free.stream().filter(holdingNumbers::contains).toList();
        if (numeric.size() == 1 || free.size() == 1) {
            return numeric.isEmpty() ? free.get(0) : numeric.get(0);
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
