package io.github.symdirect.cli.input.row.layout;

import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.number.CellKind;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The first rows of a grid that are neither blank nor rules, and the shape of the table in them. */
public final class Sample {
    public static final int ROWS = 200;
    /** How far above the lines of --lines a header is looked for, besides at the file's start. */
    public static final int LINES_ABOVE = 20;

    private final List<SampleRow> rows;
    private final Set<Long> lines = new HashSet<>();
    /** The later half of the rows, which is data even if titles stand above. */
    private final List<SampleRow> body;

    private final int width;
    private final int usualFilled;
    private final List<Integer> numericColumns;

    /** Only the rows among {@code dataLines} decide the shape. */
    public Sample(List<SampleRow> all, LineRange dataLines) {
        rows = all.stream().filter(row -> !row.isRule()).toList();
        all.forEach(row -> lines.add(row.line()));
        List<SampleRow> within =
                rows.stream().filter(row -> dataLines.contains(row.line())).toList();
        List<SampleRow> plain =
                within.stream().filter(row -> !row.startsWithHash()).toList();
        List<SampleRow> withNumbers =
                plain.stream().filter(SampleRow::hasNumber).toList();
        List<SampleRow> data = !withNumbers.isEmpty() ? withNumbers : plain.size() > 1 ? plain : within;
        body = data.subList(data.size() > 8 || withNumbers.isEmpty() ? data.size() / 2 : 0, data.size());
        width = commonest(SampleRow::size);
        usualFilled = commonest(SampleRow::filled);
        List<SampleRow> typical = data.stream()
                .filter(row -> row.size() >= width || row.filled() == usualFilled)
                .toList();
        numericColumns = numericColumns(typical, 1);
    }

    /** Returns the columns, from 0, that hold numbers, and at most {@code textsPerNumber} texts for each. */
    public static List<Integer> numericColumns(List<SampleRow> rows, int textsPerNumber) {
        int columns = rows.stream().mapToInt(SampleRow::size).max().orElse(0);
        int[] numbers = new int[columns];
        int[] texts = new int[columns];
        for (SampleRow row : rows) {
            for (int column = 0; column < row.size(); column++) {
                numbers[column] += row.kind(column) == CellKind.NUMBER ? 1 : 0;
                texts[column] += row.kind(column) == CellKind.TEXT ? 1 : 0;
            }
        }
        return IntStream.range(0, columns)
                .filter(column -> numbers[column] > 0 && textsPerNumber * numbers[column] >= texts[column])
                .boxed()
                .toList();
    }

    /** Returns whether a cell is blank, or has no digit, while the column's cells in {@code others} all have one. */
    static boolean standsOut(SampleRow row, int column, List<SampleRow> others) {
        Predicate<SampleRow> isKey =
                row.cell(column).isEmpty() ? each -> !each.cell(column).isEmpty() : each -> each.hasDigit(column);
        return others.size() > 1 && !isKey.test(row) && others.stream().allMatch(isKey);
    }

    public List<SampleRow> rows() {
        return rows;
    }

    public List<SampleRow> body() {
        return body;
    }

    /** Returns the usual number of cells in a row of data. */
    public int width() {
        return width;
    }

    /** Returns that number without trailing blank cells. */
    public int usualFilled() {
        return usualFilled;
    }

    public List<Integer> numericColumns() {
        return numericColumns;
    }

    boolean isNumeric(int column) {
        return Collections.binarySearch(numericColumns, column) >= 0;
    }

    /** Returns whether any of the row's cells in the numeric columns is of that kind. */
    public boolean has(SampleRow row, CellKind kind) {
        return numericColumns.stream().anyMatch(column -> row.kind(column) == kind);
    }

    /** Returns whether the row has more numbers than texts in the numeric columns. */
    public boolean hasMostlyNumbers(SampleRow row) {
        List<CellKind> kinds = numericColumns.stream().map(row::kind).toList();
        return Collections.frequency(kinds, CellKind.NUMBER) > Collections.frequency(kinds, CellKind.TEXT);
    }

    /** Returns whether the row is as wide as the table. */
    public boolean fits(SampleRow row) {
        return row.filled() >= usualFilled && row.filled() <= width;
    }

    /** Returns whether the row could name the columns: it fits, and holds only words above the numbers. */
    public boolean couldBeHeader(SampleRow row) {
        return fits(row) && has(row, CellKind.TEXT) && !has(row, CellKind.NUMBER);
    }

    /** Returns whether a blank line follows the row, as one often does a title. */
    public boolean standsApart(SampleRow row) {
        return !lines.contains(row.nextLine());
    }

    /** Of equally common counts, takes the one that came first. */
    private int commonest(ToIntFunction<SampleRow> count) {
        Map<Integer, Integer> rowsWith = new LinkedHashMap<>();
        body.forEach(row -> rowsWith.merge(count.applyAsInt(row), 1, Integer::sum));
        return rowsWith.isEmpty()
                ? 0
                : Collections.max(rowsWith.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }
}
