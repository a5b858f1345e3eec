package io.github.symdirect.cli.input.row.layout;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellScanner;
import io.github.symdirect.cli.input.row.number.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lasting copy of one of a table's first rows.
 *
 * @param nextLine the line after the row, which is further on if a cell holds line breaks
 * @param marks for each cell the decimal mark that it proves, or null
 * @param filled the number of cells up to the last one that is not blank
 * @param hasBrokenQuotes whether a quote stands in a cell that is not in quotes
 */
public record SampleRow(
        long line,
        long nextLine,
        List<String> cells,
        List<CellKind> kinds,
        List<@Nullable DecimalMark> marks,
        int filled,
        boolean startsQuoted,
        boolean hasBrokenQuotes,
        boolean isRule) {

    /** Copies a row; {@code inText} says whether line breaks in its cells take up lines of the file. */
    public static SampleRow of(Row row, boolean inText, CellScanner scanner) {
        List<String> cells = new ArrayList<>();
        List<CellKind> kinds = new ArrayList<>();
        List<@Nullable DecimalMark> marks = new ArrayList<>();
        long nextLine = row.line() + 1;
        boolean hasBrokenQuotes = false;
        for (int i = 0; i < row.size(); i++) {
            CellKind kind = scanner.scan(row, i);
            cells.add(row.text(i));
            kinds.add(kind);
            hasBrokenQuotes |= row.is(i, Row.Form.BARE) && cells.get(i).indexOf('"') >= 0;
            marks.add(
                    kind == CellKind.NUMBER && !scanner.number.doubtful && !row.isTyped(i)
                            ? scanner.number.mark()
                            : null);
            if (inText && row.is(i, Row.Form.QUOTED)) {
                nextLine += (row.rawText(i) + ".").lines().count() - 1;
            }
        }
        return new SampleRow(
                row.line(),
                nextLine,
                cells,
                kinds,
                marks,
                row.filled(),
                row.is(0, Row.Form.QUOTED),
                hasBrokenQuotes,
                row.isRule(false));
    }

    /** Returns the row with {@code width} cells, which is no less than {@link #filled}. */
    public SampleRow resized(int width) {
        return new SampleRow(
                line,
                nextLine,
                IntStream.range(0, width).mapToObj(this::cell).toList(),
                IntStream.range(0, width).mapToObj(this::kind).toList(),
                Arrays.asList(Arrays.copyOf(marks.toArray(new DecimalMark[0]), width)),
                filled,
                startsQuoted,
                hasBrokenQuotes,
                isRule);
    }

    public int size() {
        return cells.size();
    }

    public String cell(int column) {
        return column < size() ? cells.get(column) : "";
    }

    public CellKind kind(int column) {
        return column < size() ? kinds.get(column) : CellKind.MISSING;
    }

    public boolean hasDigit(int column) {
        return cell(column).chars().anyMatch(Character::isDigit);
    }

    public boolean hasNumber() {
        return kinds.contains(CellKind.NUMBER);
    }

    /** Returns the row as messages show it. */
    public String quoted() {
        return Wording.quote(String.join(" ", cells).strip());
    }

    public long nonBlank() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Returns whether the row starts with a # that is not part of a spreadsheet's error value, such as #N/A. */
    public boolean startsWithHash() {
        return cell(0).startsWith("#") && !startsQuoted && !cell(0).matches("#[A-Z][A-Z/0]+[!?]|#N/?A|#{3,}");
    }
}
