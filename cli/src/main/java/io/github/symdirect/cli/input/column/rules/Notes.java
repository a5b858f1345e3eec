package io.github.symdirect.cli.input.column.rules;

import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Says whether a row reads like a note. It is one only if no data follow it. One thread may use it. */
public final class Notes {
    private static final Pattern WORD = Pattern.compile("(?<!\\S)\\p{L}\\S*");
    /** A label with a colon, a footnote's sign or number, a copyright, or a whole sentence. */
    private static final Pattern NOTE_FORM = Pattern.compile(
            "(?s)[^:]*\\p{L} ?[:\uFF1A].*|[*\u2020\u2021\u00a9\u203B\u00b9\u00b2\u00b3].*\\p{L}.*|[(\\[].*[ )\\]].*\\p{L}.*|\\w\\) .*|.* \\p{Ll}{4,}\\.");

    private static final int PROSE_WORDS = 4;

    private final int width;
    private final boolean isSpaced;
    private final int[] numericColumns;
    private final int valueColumn;
    private final boolean skipsText;
    private final CellScanner scanner;

    public Notes(int width, List<Integer> numericColumns, int valueColumn, boolean isSpaced, ReadOptions options) {
        this.valueColumn = valueColumn;
        this.skipsText = options.skipText;
        this.width = width;
        this.isSpaced = isSpaced;
        this.numericColumns =
                numericColumns.stream().mapToInt(Integer::intValue).toArray();
        this.scanner = new CellScanner(options.cellRules());
    }

    /** Returns whether the row has numbers where the table has them. Words that were split at spaces may by chance. */
    public boolean holdsData(Row row, boolean fits) {
        int numbers = 0;
        int texts = 0;
        for (int column : numericColumns) {
            CellKind kind = scanner.scan(row, column);
            if (kind == CellKind.NUMBER && fits && !isSpaced) {
                return true;
            }
            boolean isMarked = kind == CellKind.TEXT && !fits && CellScanner.isMarked(row.text(column));
            numbers += kind == CellKind.NUMBER || isMarked ? 1 : 0;
            texts += kind == CellKind.TEXT && !isMarked ? 1 : 0;
        }
        return numbers > texts;
    }

    public boolean isText(Row row, int cell) {
        return scanner.scan(row, cell) == CellKind.TEXT;
    }

    /**
     * Judges a row that does not {@linkplain #holdsData hold data}. One of the table's shape is no note if its value is
     * empty or nearly a number.
     */
    public boolean isNote(Row row, boolean fits, boolean followsGap) {
        boolean isValue = !isText(row, valueColumn) || CellScanner.isNearlyNumber(row.text(valueColumn));
        if (fits && (isValue || (skipsText && !followsGap))) {
            return false;
        }
        List<String> cells =
                row.texts().stream().filter(cell -> !cell.isEmpty()).toList();
        if (!fits && row.size() == 1 && (width > 2 || CellScanner.isMissingMark(row.text(0)))) {
            return true;
        }
        if (IntStream.range(0, row.filled()).noneMatch(cell -> isText(row, cell))) {
            return false;
        }
        if (followsGap && width > 1) {
            return true;
        }
        String text = isSpaced ? String.join(" ", cells) : cells.get(0);
        long words = WORD.matcher(text).results().count();
        if (!fits
                && (cells.size() == 1 || isSpaced)
                && (words > 1 || (words > 0 && Arrays.binarySearch(numericColumns, 0) >= 0))) {
            return true;
        }
        boolean standsAlone = cells.size() == 1 || isSpaced || !fits;
        return (standsAlone || text.endsWith(":"))
                && (NOTE_FORM.matcher(text).matches() || words >= (width == 2 ? PROSE_WORDS : PROSE_WORDS - 1));
    }
}
