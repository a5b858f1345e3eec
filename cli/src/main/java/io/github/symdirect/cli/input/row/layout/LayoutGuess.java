package io.github.symdirect.cli.input.row.layout;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the header and the first row of data among the first rows of a grid. */
public final class LayoutGuess {
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    /** Such as 12x, 1.2.3, "1.5 or so" or "7 # note", and unlike "2020 sales". */
    private static final Pattern SPOILT_NUMBER =
            Pattern.compile("[-+<>~.]?\\d\\P{L}*\\p{L}?\\P{L}*|[-+]?\\d+([.,]\\d+ | *#).*");

    private final Grid grid;
    private final Sample sample;
    private final List<SampleRow> rows;
    private final SubHeaders subHeaders;
    private final ReadOptions options;
    private final Selection selection;
    private final Consumer<String> warnings;

    public LayoutGuess(Grid grid, ReadOptions options, Selection selection, Consumer<String> warnings) {
        this.grid = grid;
        this.sample = grid.sample();
        this.rows = sample.rows();
        this.options = options;
        this.selection = selection;
        this.warnings = warnings;
        subHeaders = new SubHeaders(sample, isSpaced(), options.skipText);
    }

    public Layout guess() {
        LineRange lines = options.dataLines();
        List<SampleRow> within =
                rows.stream().filter(row -> lines.contains(row.line())).toList();
        if (within.isEmpty()) {
            throw new IllegalArgumentException(
                    options.lines != null
                            ? "it is empty in --lines " + lines
                            : options.skip == 0 ? "it is empty" : "it is empty after the lines that --skip leaves out");
        }
        if (options.header || options.noHeader) {
            List<SampleRow> candidates = options.header ? rows : within;
            SampleRow first = candidates.stream()
                    .filter(row -> !isComment(row))
                    .findFirst()
                    .orElse(candidates.get(0));
            return options.header ? headed(first) : headless(first);
        }
        Optional<SampleRow> named = named(within.get(0));
        if (named.isPresent()) {
            return headed(named.get());
        }
        if (lines.first() > options.skip + 1L && !sample.couldBeHeader(within.get(0))) {
            return aboveLines(rows.subList(0, rows.indexOf(within.get(0))), within.get(0));
        }
        if (sample.numericColumns().isEmpty()) {
            SampleRow first = rows.stream().filter(sample::fits).findFirst().orElse(rows.get(0));
            return first.kinds().contains(CellKind.TEXT) ? headed(first) : headless(first);
        }
        int firstData = firstData();
        return above(rows.subList(0, firstData), rows.get(firstData));
    }

    /**
     * Returns the row that holds a name asked for. A name that is a number may also be a value, so it counts only above
     * all data. With --lines, the nearest such row above them wins.
     */
    private Optional<SampleRow> named(SampleRow firstWithin) {
        int firstData = indexOf(0, row -> sample.fits(row) && !isComment(row) && isData(row));
        List<SampleRow> named = IntStream.range(0, rows.size())
                .filter(i -> i <= firstData || !continuesData(i))
                .filter(i -> selection.isNamedIn(
                        rows.get(i).cells(),
                        i <= firstData || isHeaderLike(rows.get(i))
                                ? Math.max(sample.width(), rows.get(i).size())
                                : Integer.MAX_VALUE))
                .mapToObj(rows::get)
                .filter(row -> !isComment(row) && row.filled() >= sample.usualFilled() - 1)
                .toList();
        return named.stream()
                .min(Comparator.<SampleRow, Boolean>comparing(row -> !sample.fits(row))
                        .thenComparing(row -> row.line() > firstWithin.line())
                        .thenComparing(row -> Math.abs(row.line() - firstWithin.line())));
    }

    private boolean continuesData(int index) {
        SampleRow row = rows.get(index);
        SampleRow previous = rows.get(index - 1);
        return sample.has(row, CellKind.NUMBER)
                && !isHeaderLike(row)
                && previous.nextLine() == row.line()
                && previous.kinds().equals(row.kinds());
    }

    /** Words and years, as in "Country,2019,2020", but no other number. */
    private static boolean isHeaderLike(SampleRow row) {
        return IntStream.range(0, row.size())
                        .filter(column -> row.kind(column) == CellKind.NUMBER)
                        .allMatch(column -> isYear(row, column))
                && IntStream.range(0, row.size())
                                .filter(column -> isYear(row, column))
                                .count()
                        > 1;
    }

    /** With --lines, the header is the nearest row of names above them. */
    private Layout aboveLines(List<SampleRow> top, SampleRow firstData) {
        List<SampleRow> headers = top.stream()
                .filter(row -> !isComment(row)
                        && (sample.couldBeHeader(row) || (sample.fits(row) && isHeaderLike(row)) || lacksRowNames(row)))
                .toList();
        return headers.isEmpty()
                ? commented(top.stream().filter(this::isComment).toList(), firstData)
                : headed(choose(headers));
    }

    /** Numbers above a header that is wider than their rows, as in "Count,1000", are notes and not data. */
    private int firstData() {
        int firstFull = indexOf(0, row -> sample.fits(row) && !row.startsWithHash());
        boolean isHeader = firstFull < rows.size() && sample.couldBeHeader(rows.get(firstFull));
        int firstData = indexOf(isHeader ? firstFull : 0, this::isData);
        return firstData < rows.size() ? firstData : rows.indexOf(sample.body().get(0));
    }

    private boolean isData(SampleRow row) {
        if (isComment(row) || (row.filled() > sample.width() && row.kinds().contains(CellKind.TEXT) && isSpaced())) {
            return false;
        }
        return sample.has(row, CellKind.NUMBER)
                || (!sample.has(row, CellKind.TEXT) && row.size() >= sample.width() && sample.fits(row));
    }

    /** A single phrase with a blank line below it. */
    private boolean isTitle(SampleRow row) {
        boolean isPhrase = isSpaced()
                ? row.size() > sample.width()
                : row.nonBlank() == 1 && row.cell(0).contains(" ");
        return isPhrase && sample.standsApart(row);
    }

    /** "#1,5" among rows like it is data. */
    private boolean isComment(SampleRow row) {
        return row.startsWithHash()
                && (row.cell(0).matches("#+( .*)?") || !sample.fits(row) || sample.has(row, CellKind.TEXT));
    }

    private Layout above(List<SampleRow> top, SampleRow firstData) {
        List<SampleRow> texts =
                top.stream().filter(row -> !isComment(row) && !isTitle(row)).toList();
        List<SampleRow> headers = texts.stream().filter(sample::couldBeHeader).toList();
        SampleRow last = texts.isEmpty() ? null : texts.get(texts.size() - 1);
        if (last != null && (headers.isEmpty() || isSpaced()) && lacksRowNames(last)) {
            return headed(last);
        }
        if (!headers.isEmpty()) {
            return headed(choose(headers));
        }
        if (namesColumns(firstData)) {
            return headed(firstData);
        }
        if (last != null && last.nonBlank() > 1 && !isSpaced()) {
            return headed(last);
        }
        return commented(top, firstData);
    }

    /**
     * Of several rows of words the last is the header, unless it holds units or may be data with a bad cell. Then the
     * one above is.
     */
    private SampleRow choose(List<SampleRow> headers) {
        int chosen = headers.size() - 1;
        while (chosen > 0 && mayBelongBelow(headers.get(chosen), headers.get(chosen - 1))) {
            chosen--;
        }
        SampleRow header = headers.get(chosen);
        if (sample.numericColumns().stream()
                .allMatch(column -> SPOILT_NUMBER.matcher(header.cell(column)).matches()
                        && !CellScanner.isDate(header.cell(column)))) {
            throw unsure(header);
        }
        return header;
    }

    private boolean mayBelongBelow(SampleRow row, SampleRow previous) {
        if (previous.nextLine() < row.line() || previous.nonBlank() < row.nonBlank()) {
            return false;
        }
        List<Integer> numeric = sample.numericColumns();
        boolean hasDigits = numeric.stream().allMatch(column -> row.cell(column).matches("(?s).*\\d.*"));
        boolean underTitle =
                previous.nonBlank() == 1 && previous.cell(numeric.get(0)).matches("\\S+( \\p{L}\\S*)+.*");
        return subHeaders.namesUnits(row) || hasDigits || (numeric.size() == 1 && !underTitle);
    }

    /** Returns whether a first row with numbers in it is a header all the same, and asks if it may be one. */
    private boolean namesColumns(SampleRow first) {
        List<String> cells = first.cells();
        if (cells.size() > 1 && cells.get(0).isEmpty() && countsFromZero(cells.subList(1, cells.size()))) {
            return true;
        }
        List<Integer> numbers = sample.numericColumns().stream()
                .filter(column -> first.kind(column) == CellKind.NUMBER)
                .toList();
        List<SampleRow> below = rows.subList(rows.indexOf(first) + 1, rows.size());
        if (below.isEmpty() || numbers.isEmpty() || first.filled() < 2 || options.list) {
            return false;
        }
        boolean years = numbers.stream()
                .allMatch(column -> isYear(first, column) && below.stream().noneMatch(row -> isYear(row, column)));
        boolean mixed = sample.has(first, CellKind.TEXT);
        if (years && (mixed || numbers.size() > 1)) {
            return true;
        }
        boolean numbered = countsFromZero(cells)
                && below.stream().allMatch(row -> row.cell(0).contains("."));
        if (years || mixed || numbered) {
            throw unsure(first);
        }
        return false;
    }

    /** The names that pandas gives to columns that have none. */
    private static boolean countsFromZero(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
    }

    private static boolean isYear(SampleRow row, int column) {
        return YEAR.matcher(row.cell(column)).matches();
    }

    private static IllegalArgumentException unsure(SampleRow row) {
        return new IllegalArgumentException(
                "line " + row.line() + ", " + row.quoted()
                        + ", may be a header or data; give --header or --no-header, with --skip N if titles stand above, or --lines A..B");
    }

    /** NumPy and gnuplot put the names in the last comment above the data. Some add their units in a further one. */
    private Layout commented(List<SampleRow> top, SampleRow firstData) {
        Layout headless = headless(firstData);
        List<String> names = null;
        for (int i = top.size() - 1; i >= 0 && top.get(i).startsWithHash(); i--) {
            List<String> found = namesIn(top.get(i));
            if (found.size() != headless.width()
                    || (found.size() == 1 && found.get(0).contains(" "))) {
                break;
            }
            names = found;
            if (selection.isNamedIn(names, names.size())
                    || 2 * names.stream().filter(SubHeaders::isUnit).count() < Math.min(4, names.size())) {
                break;
            }
        }
        return names == null ? headless : new Layout(true, names, headless.firstLine(), headless.data(), List.of());
    }

    private List<String> namesIn(SampleRow comment) {
        List<String> names = new ArrayList<>(comment.cells().subList(0, comment.filled()));
        String first = names.get(0).replaceFirst("^#+\\s*", "");
        if (first.isEmpty() && isSpaced()) {
            names.remove(0);
        } else if (!first.isEmpty()) {
            names.set(0, first);
        }
        return names;
    }

    private Layout headed(SampleRow header) {
        List<SampleRow> heading = new ArrayList<>(List.of(header));
        heading.addAll(subHeaders.below(
                header,
                rows.stream()
                        .filter(row -> row.line() > header.line() && !isComment(row))
                        .toList()));
        long firstLine = Math.max(
                heading.get(heading.size() - 1).nextLine(), options.dataLines().first());
        List<SampleRow> data = from(firstLine);
        List<String> names = new ArrayList<>(header.cells());
        if (lacksRowNames(header)) {
            refuseSplitNumbers(header, data);
            names.add(0, "");
        }
        int widest = widest(data);
        while (grid.isSheet() && names.size() < widest) {
            names.add("");
        }
        while (names.size() > Math.max(1, widest) && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        warnOfTitles(header);
        if (heading.size() > 1 && firstLine > options.dataLines().first()) {
            long last = heading.get(heading.size() - 1).line();
            warnings.accept(
                    "left out " + (heading.size() > 2 ? "line " + heading.get(1).line() + " to " : "") + "line " + last
                            + " below the header, as units or further names: "
                            + heading.get(1).quoted());
        }
        rows.stream()
                .filter(row -> row.nextLine() == header.line() && !row.hasNumber())
                .forEach(heading::add);
        return new Layout(true, names, firstLine, data, heading);
    }

    private Layout headless(SampleRow first) {
        List<SampleRow> data = from(first.line());
        int width = grid.isSheet() ? widest(data) : Math.max(1, Math.min(sample.width(), widest(data)));
        warnOfTitles(first);
        return new Layout(false, Collections.nCopies(width, ""), first.line(), data, List.of());
    }

    /** R's write.table has no name for its first column, whose cells are all different. */
    private boolean lacksRowNames(SampleRow header) {
        List<SampleRow> data = from(header.nextLine());
        return !grid.isSheet()
                && header.size() == sample.width() - 1
                && widest(data) == sample.width()
                && data.stream().allMatch(row -> row.size() >= sample.width() || row.size() == 1)
                && data.stream()
                        .allMatch(row ->
                                row.kind(0) != CellKind.NUMBER || row.cell(0).matches("\\d+"))
                && data.stream().map(row -> row.cell(0)).distinct().count() == data.size();
    }

    /** Unquoted decimal commas also give each row of a comma-separated file one cell too many. */
    private void refuseSplitNumbers(SampleRow header, List<SampleRow> data) {
        if (!grid.delimiter().equals(Delimiter.COMMA)
                || options.delimiter != null
                || data.get(0).startsQuoted()) {
            return;
        }
        for (int column = 1; column < sample.width(); column++) {
            int fraction = column;
            if (data.stream()
                    .allMatch(row ->
                            (row.cell(fraction - 1) + "," + row.cell(fraction)).matches("-?\\d+,\\d+(\\.\\d+)?"))) {
                throw new IllegalArgumentException("the rows have one cell more than the header on line "
                        + header.line() + ". If they start with row names, give --delimiter comma; if their numbers"
                        + " hold commas, put those numbers in quotes");
            }
        }
    }

    private void warnOfTitles(SampleRow first) {
        List<SampleRow> titles = rows.stream()
                .filter(row -> row.line() < first.line() && options.dataLines().contains(row.line()) && !isComment(row))
                .toList();
        if (!titles.isEmpty()) {
            warnings.accept("left out " + Wording.count(titles.size(), "line")
                    + " above the table, which starts on line " + first.line() + "; --skip N sets how many");
        }
    }

    /** Returns the rows from a line on, without the notes at their end. */
    private List<SampleRow> from(long line) {
        List<SampleRow> below = rows.stream()
                .filter(row -> row.line() >= line && options.dataLines().contains(row.line()) && !isComment(row))
                .toList();
        int end = below.size();
        while (end > 0 && !sample.fits(below.get(end - 1)) && !sample.hasMostlyNumbers(below.get(end - 1))) {
            end--;
        }
        return end == 0 ? below : below.subList(0, end);
    }

    private static int widest(List<SampleRow> rows) {
        return rows.stream().mapToInt(SampleRow::filled).max().orElse(0);
    }

    private boolean isSpaced() {
        return grid.delimiter().equals(Delimiter.SPACE);
    }

    private int indexOf(int start, Predicate<SampleRow> test) {
        return IntStream.range(start, rows.size())
                .filter(i -> test.test(rows.get(i)))
                .findFirst()
                .orElse(rows.size());
    }
}
