package io.github.symdirect.cli.input.rules;

import io.github.symdirect.cli.input.row.Row;
import java.util.Arrays;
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

    /** Returns the label in a cell, or null. It is asked of every row, so it allocates nothing. */
    public static @Nullable RowLabel of(Row row, int cell) {
        char[] chars = row.chars();
        int start = row.start(cell);
        int end = row.end(cell);
        while (end > start && chars[end - 1] == ':') {
            end--;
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

        Words(String words) {
            Arrays.setAll(
                    byLength,
                    length -> Stream.of(words.split(" "))
                            .filter(word -> word.length() == length)
                            .map(String::toCharArray)
                            .toArray(char[][]::new));
        }

        boolean contain(char[] chars, int start, int end) {
            if (end == start || end - start > MAX_LENGTH) {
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
