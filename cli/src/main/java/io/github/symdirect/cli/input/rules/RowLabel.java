package io.github.symdirect.cli.input.rules;

import io.github.symdirect.cli.input.layout.Layout;
import io.github.symdirect.cli.input.row.Row;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a row is called, if that may mean that it is computed from the others. */
public enum RowLabel {
    TOTAL,
    SUMMARY;

    /** These count as a cell's first or last word too, as in "Total exports" and "Grand total". */
    private static final Words TOTALS = new Words(
            "total totals totaal totale totalt totaux subtotal sum summe summa suma somme"
                    + " gesamt gesamtsumme gesamtergebnis insgesamt zusammen ogółem razem celkem összesen yhteensä toplam итого всего 合計 合计 总计 総数 합계");

    private static final Words SUMMARIES = new Words("mean average avg median sd stdev std std. stddev variance min max"
            + " minimum maximum count mittelwert durchschnitt moyenne promedio");

    /** Labels stand on the left, and each column searched costs time in every row. */
    private static final int MAX_COLUMNS = 4;

    /** Returns the columns to look in. One that says "Population, total" in every row names no sum. */
    public static int[] columns(Layout layout, List<Integer> numericColumns) {
        Row cell = new Row();
        IntPredicate isSeldomTotal = column -> layout.data().size()
                > 1
                        + layout.data().stream()
                                .filter(row -> {
                                    cell.reset(row.line());
                                    cell.add(row.cell(column), Row.Form.BARE);
                                    return of(cell, 0) == TOTAL;
                                })
                                .count();
        return IntStream.range(0, layout.width() > 1 ? layout.width() : 0)
                .filter(column -> column == 0 || !numericColumns.contains(column))
                .filter(isSeldomTotal)
                .limit(MAX_COLUMNS)
                .toArray();
    }

    /** Returns the label in a cell, or null. It is asked of every row, so it allocates nothing. */
    public static @Nullable RowLabel of(Row row, int cell) {
        char[] chars = row.chars();
        int start = row.start(cell);
        int end = row.end(cell);
        while (end > start && (chars[end - 1] == ':' || chars[end - 1] == '*')) {
            end--;
        }
        while (start < end && chars[start] == '*') {
            start++;
        }
        if (end == start || (chars[start] < 'A' && chars[end - 1] < 'A')) {
            return null;
        }
        int firstEnd = start;
        while (firstEnd < end && chars[firstEnd] != ' ' && chars[firstEnd] != ',') {
            firstEnd++;
        }
        if (TOTALS.contain(chars, start, firstEnd)) {
            return TOTAL;
        }
        if (firstEnd == end) {
            return SUMMARIES.contain(chars, start, end) ? SUMMARY : null;
        }
        int lastStart = end;
        while (lastStart > firstEnd && chars[lastStart - 1] != ' ') {
            lastStart--;
        }
        return TOTALS.contain(chars, lastStart, end) ? TOTAL : null;
    }

    /** Words in lower case, by their length. */
    private static final class Words {
        private static final int MAX_LENGTH = 15;

        private final char[][][] byLength = new char[MAX_LENGTH + 1][][];

        /** For each length, a bit for the first and last letter of each word, which rules out most cells at once. */
        private final long[] ends = new long[MAX_LENGTH + 1];

        Words(String words) {
            for (String word : words.split(" ", -1)) {
                ends[word.length()] |= bit(word.charAt(0), word.charAt(word.length() - 1));
            }
            Arrays.setAll(
                    byLength,
                    length -> Stream.of(words.split(" "))
                            .filter(word -> word.length() == length)
                            .map(String::toCharArray)
                            .toArray(char[][]::new));
        }

        /** The same for an ASCII letter in either case. */
        private static long bit(char first, char last) {
            return 1L << (7 * (first | ' ') + (last | ' '));
        }

        boolean contain(char[] chars, int start, int end) {
            if (end == start || end - start > MAX_LENGTH || (chars[end - 1] >= '0' && chars[end - 1] <= '9')) {
                return false;
            }
            if ((chars[start] | chars[end - 1]) < 0x80
                    && (ends[end - start] & bit(chars[start], chars[end - 1])) == 0) {
                return false;
            }
            char first = Character.toLowerCase(chars[start]);
            for (char[] word : byLength[end - start]) {
                int same = word[0] == first ? 1 : 0;
                while (same > 0 && same < word.length && Character.toLowerCase(chars[start + same]) == word[same]) {
                    same++;
                }
                if (same == word.length) {
                    return true;
                }
            }
            return false;
        }
    }
}
