package io.github.symdirect.cli.input.column.rules;

import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.layout.Layout;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The rows of data that break the table's shape. If a column holds dates, times or numbers in nearly every row, a row
 * with a word there is doubtful whatever the word: it may be a summary below a series, or a fact about it above.
 */
public final class OddRows {
    /** Among the data, more than two must be no more than one in so many. */
    private static final int ROWS_PER_ODD_ROW = 10;

    private static final int MAX_COLUMNS = 4;
    private static final int MAX_SHOWN = 12;
    /** A period, such as 2020Q1 or 1999/00. */
    private static final Pattern YEAR_FIRST = Pattern.compile("(19|20)\\d\\d");

    private final int column;
    private final List<Long> lines = new ArrayList<>();
    private long count;
    private long ordinary;
    private long firstOrdinary;
    private long lastOrdinary;

    /** Looks at this column, or at none for −1. */
    public OddRows(int column) {
        this.column = column;
    }

    /** Returns the first column of dates or else the table's first, if it holds numbers that are not the values; otherwise −1. */
    public static int keyColumn(Layout layout, List<Integer> values) {
        // Facts above the data would blur the picture.
        List<SampleRow> rows = layout.data()
                .subList(
                        layout.data().size() > 8 ? layout.data().size() / 2 : 0,
                        layout.data().size());
        for (int column = 0; column < Math.min(layout.width(), MAX_COLUMNS); column++) {
            int each = column;
            if (!values.contains(each) && mostly(rows, row -> CellScanner.isDate(row.cell(each)))) {
                return column;
            }
        }
        Predicate<SampleRow> isKey = row -> row.kind(0) == CellKind.NUMBER
                || YEAR_FIRST.matcher(row.cell(0)).lookingAt();
        return (!values.contains(0) && mostly(rows, isKey)) ? 0 : -1;
    }

    private static boolean mostly(List<SampleRow> rows, Predicate<SampleRow> test) {
        return 2 * rows.stream().filter(test).count() > rows.size();
    }

    /** Takes a row that has a value. */
    public void add(Row row) {
        if (column < 0) {
            return;
        }
        int at = row.start(column);
        boolean hasLetter = false;
        for (; at < row.end(column) && !Character.isDigit(row.chars()[at]); at++) {
            hasLetter |= Character.isLetter(row.chars()[at]);
        }
        if (hasLetter && at == row.end(column) && !CellScanner.isMissing(row.text(column))) {
            count++;
            note(row.line());
        } else {
            firstOrdinary = ordinary++ == 0 ? row.line() : firstOrdinary;
            lastOrdinary = row.line();
        }
    }

    /** Adds the rows of a later chunk. */
    public void take(OddRows later) {
        later.lines.forEach(this::note);
        firstOrdinary = ordinary == 0 ? later.firstOrdinary : firstOrdinary;
        lastOrdinary = later.ordinary == 0 ? lastOrdinary : later.lastOrdinary;
        count += later.count;
        ordinary += later.ordinary;
    }

    /** Returns whether it warned. It advises a range of lines only if that loses no ordinary row. */
    public boolean warn(String columnTitle, Consumer<String> warnings) {
        if (count == 0
                || ordinary < 2
                || (count > Math.min(2, ordinary) && count * ROWS_PER_ODD_ROW > ordinary && !liesOutside())) {
            return false;
        }
        String named = lines.stream().map(line -> "line " + line).collect(Collectors.joining(", "));
        String range = (lines.get(0) < firstOrdinary ? firstOrdinary : "") + ".."
                + (lines.get(lines.size() - 1) > lastOrdinary ? lastOrdinary : "");
        warnings.accept(named + (count > lines.size() ? " and " + (count - lines.size()) + " more" : "")
                + (count > 1 ? " have" : " has") + " a word in " + columnTitle
                + ", where the other rows have dates or numbers, and may be no data"
                + (liesOutside() ? "; to leave " + (count > 1 ? "them" : "it") + " out, give --lines " + range : ""));
        return true;
    }

    private boolean liesOutside() {
        return count == lines.size()
                && count <= ordinary
                && lines.stream().allMatch(line -> line < firstOrdinary || line > lastOrdinary);
    }

    private void note(long line) {
        if (lines.size() < MAX_SHOWN) {
            lines.add(line);
        }
    }
}
