package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.cli.input.column.rules.OddRows;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Chunks;
import io.github.symdirect.cli.input.row.layout.Layout;
import io.github.symdirect.cli.input.row.layout.Sample;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns to read, from 0; those of the weights and the groups are -1 if there are none. */
final class ColumnChoice {
    /** A column with many bad cells must not drop out unseen and leave the choice to a column of ids. */
    private static final int TEXTS_PER_NUMBER = 4;

    private static final Pattern ID_NAME =
            Pattern.compile("(?i)(.*[ _.-])?(id|code|no\\.?|nr\\.?|fips|geoid|key|index|year)");

    final List<Integer> values;
    final int weights;
    final int groups;
    /** The column by which {@link OddRows} are told. */
    final int key;

    private final Layout layout;
    private final Names names;
    private final Consumer<String> warnings;

    ColumnChoice(Table table, Selection selection, Consumer<String> warnings) {
        layout = table.layout;
        names = new Names(layout.names());
        this.warnings = warnings;
        weights = find(selection.weights(), "--weights");
        groups = find(selection.groups(), "--by");
        String usual = selection.usualValues();
        List<Integer> matches = usual == null ? List.of() : names.matches(usual);
        if (!selection.values().isEmpty()) {
            values = selection.values().stream()
                    .map(name -> find(name, "--column"))
                    .distinct()
                    .toList();
        } else {
            values = matches.size() == 1 ? matches : numericColumns(selection.allColumns(), table.chunks);
        }
        key = table.isReport() ? OddRows.keyColumn(layout, values) : -1;
    }

    /** Returns the columns of the values and then that of the weights. */
    List<Integer> numbers() {
        return Stream.concat(values.stream(), weights < 0 ? Stream.empty() : Stream.of(weights))
                .toList();
    }

    BitSet all() {
        BitSet all = new BitSet();
        numbers().forEach(all::set);
        if (groups >= 0) {
            all.set(groups);
        }
        return all;
    }

    private int find(@Nullable String wanted, String option) {
        if (wanted == null) {
            return -1;
        }
        int column;
        try {
            column = names.find(wanted, "column", option);
        } catch (IllegalArgumentException e) {
            boolean mayBeTitles = !layout.data().isEmpty()
                    && (!layout.hasHeader() || layout.numericColumns().isEmpty());
            throw mayBeTitles
                    ? new IllegalArgumentException(
                            e.getMessage() + ". If the table lies elsewhere, give --lines A..B", e)
                    : e;
        }
        int position = Names.position(wanted, layout.width());
        if (position >= 0 && position != column) {
            warnings.accept(option + " " + wanted + " was taken as a name: that of column " + (column + 1));
        }
        return column;
    }

    private List<Integer> numericColumns(boolean takesAll, Chunks chunks) {
        List<Integer> free = IntStream.range(0, layout.width())
                .filter(column -> layout.width() == 1 || (column != weights && column != groups))
                .filter(column -> !isRowIndex(column))
                .boxed()
                .toList();
        Set<Integer> holdingNumbers = new HashSet<>(Sample.numericColumns(layout.data(), TEXTS_PER_NUMBER));
        List<Integer> plain = free.stream()
                .filter(column -> holdingNumbers.contains(column) || chunks.isNumeric(column))
                .toList();
        List<Integer> numeric = plain.size() > 1 && !takesAll ? plain : withMarkedColumns(free, plain, takesAll);
        if (numeric.size() == 1 || free.size() == 1 || (takesAll && !numeric.isEmpty())) {
            return numeric.isEmpty() ? free : numeric;
        }
        if (numeric.isEmpty()) {
            List<Integer> all = IntStream.range(0, layout.width()).boxed().toList();
            boolean hasDates = free.stream().anyMatch(column -> isMostly(column, CellScanner::isDate));
            throw new IllegalArgumentException("found no column of numbers"
                    + (hasDates ? ", only dates, which have to be turned into numbers such as days" : "")
                    + (layout.data().isEmpty() ? ": it is empty below the header" : "")
                    + "; give --column, or --lines A..B if the data start lower down. The columns are "
                    + Names.describe(layout.names(), all));
        }
        throw new IllegalArgumentException("several columns hold numbers: " + Names.describe(layout.names(), numeric)
                + "; choose one with --column" + (layout.hasHeader() ? "" : ", or read them all with --list"));
    }

    /** The only column of plain numbers may hold ids, and a column of flagged or missing values may be the real one. */
    private List<Integer> withMarkedColumns(List<Integer> free, List<Integer> plain, boolean takesAll) {
        if (takesAll || plain.isEmpty()) {
            Set<Integer> isPlain = new HashSet<>(plain);
            return free.stream()
                    .filter(column -> isPlain.contains(column) || isMostly(column, ColumnChoice::isFlagged))
                    .toList();
        }
        int only = plain.get(0);
        List<String> cells = cells(only);
        boolean isNamedId = ID_NAME.matcher(layout.names().get(only)).matches();
        if (!cells.stream().allMatch(cell -> cell.matches("\\d{1,18}"))
                || (!isNamedId && Set.copyOf(cells).size() < cells.size())) {
            return plain;
        }
        long[] steps = IntStream.range(1, cells.size())
                .mapToLong(i -> Long.parseLong(cells.get(i)) - Long.parseLong(cells.get(i - 1)))
                .toArray();
        boolean isId = isNamedId || (steps.length > 1 && Arrays.stream(steps).allMatch(step -> step == 1));
        boolean mayBeId = isId
                || Arrays.stream(steps).allMatch(step -> step > 0)
                || cells.stream()
                        .allMatch(cell -> cell.length() > 2
                                && cell.length() == cells.get(0).length());
        return free.stream()
                .filter(column -> column == only
                        || isMostly(column, cell -> isFlagged(cell) || (mayBeId && CellScanner.isMissingMark(cell)))
                        || (isId && (mayHoldNumbers(column) || isMostly(column, CellScanner::isNearlyNumber))))
                .toList();
    }

    /** 1a and 5kg are more often names. */
    private static boolean isFlagged(String cell) {
        return CellScanner.isMarked(cell) && !cell.matches("\\d+\\p{L}+");
    }

    private boolean mayHoldNumbers(int column) {
        return layout.data().stream().anyMatch(row -> row.kind(column) == CellKind.NUMBER)
                || (!layout.names().get(column).isEmpty()
                        && layout.data().stream().noneMatch(row -> row.kind(column) == CellKind.TEXT));
    }

    private boolean isMostly(int column, Predicate<String> test) {
        List<String> cells = layout.data().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    private List<String> cells(int column) {
        return layout.data().stream()
                .filter(row -> row.kind(column) == CellKind.NUMBER)
                .map(row -> row.cell(column))
                .toList();
    }

    /** R and pandas write row numbers in a first column with no name. */
    private boolean isRowIndex(int column) {
        return column == 0
                && layout.hasHeader()
                && layout.width() > 1
                && layout.names().get(0).matches("|Unnamed: 0");
    }
}
