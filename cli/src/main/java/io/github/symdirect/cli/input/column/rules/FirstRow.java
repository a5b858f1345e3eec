package io.github.symdirect.cli.input.column.rules;

import io.github.symdirect.cli.input.row.layout.Layout;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Looks for signs that a table's first row of numbers belongs to its heading. */
public final class FirstRow {
    private static final Pattern COLUMN_NUMBER = Pattern.compile("[(\\[]?(\\d{1,3})[)\\]]?");

    private FirstRow() {}

    /** Warns if the first row with a number in {@code column} may number the columns. */
    public static void check(Layout layout, int column, Consumer<String> warnings) {
        List<SampleRow> rows = layout.data().stream()
                .filter(row -> row.kind(column) == CellKind.NUMBER)
                .toList();
        if (rows.size() < 3) {
            return;
        }
        SampleRow first = rows.get(0);
        List<SampleRow> others = rows.subList(1, rows.size());
        if (numbersColumns(first, others)) {
            warnings.accept("line " + first.line() + ", " + first.quoted()
                    + ", may number the columns and was read as data; to leave it out, give --lines "
                    + others.get(0).line() + "..");
        }
    }

    private static boolean numbersColumns(SampleRow row, List<SampleRow> others) {
        List<Integer> numbers = new ArrayList<>();
        for (String cell : row.cells()) {
            Matcher number = COLUMN_NUMBER.matcher(cell);
            if (number.matches()) {
                numbers.add(Integer.valueOf(number.group(1)));
            } else if (cell.length() > 3 || (!numbers.isEmpty() && !cell.isEmpty())) {
                return false;
            }
        }
        boolean counts = numbers.size() > 1
                && numbers.get(0) <= 2
                && IntStream.range(0, numbers.size()).allMatch(i -> numbers.get(i) == numbers.get(0) + i);
        boolean differs = row.cells().stream().anyMatch(cell -> cell.endsWith(")"))
                || (row.kind(0) == CellKind.NUMBER && others.stream().allMatch(other -> other.kind(0) == CellKind.TEXT))
                || (numbers.size() > 2
                        && others.stream()
                                .noneMatch(other -> other.cells().stream().allMatch(cell -> cell.length() <= 2)));
        return counts && differs;
    }
}
