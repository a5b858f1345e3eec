package io.github.symdirect.cli.input.column.rules;

import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.layout.Layout;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells a cell that says no more than "total". "Total Eclipse" is a name. */
public final class TotalLabel {
    private static final Set<String> WORDS = Set.of(("total,totals,totaal,totale,totalt,totaux,subtotal,sub-total,"
                    + "sub total,grand total,total général,sum,summe,summa,suma,somme,gesamt,gesamtsumme,gesamtergebnis,"
                    + "insgesamt,zusammen,ogółem,razem,celkem,összesen,yhteensä,toplam,итого,всего,合計,合计,总计,総数,합계")
            .split(","));

    /** For each length, a bit for the first and last letter of each word, which rules out most cells at once. */
    private static final long[] ENDS = new long[16];

    /** Labels stand on the left, and each column searched costs time in every row. */
    private static final int MAX_COLUMNS = 4;

    static {
        WORDS.forEach(word -> ENDS[word.length()] |= bit(word.charAt(0), word.charAt(word.length() - 1)));
    }

    private TotalLabel() {}

    /** Returns the columns to look in. One that says "Total" in every row names no sum. */
    public static int[] columns(Layout layout, List<Integer> numericColumns) {
        IntPredicate isSeldomTotal = column -> layout.data().stream()
                        .filter(row -> !WORDS.contains(row.cell(column).toLowerCase(Locale.ROOT)))
                        .count()
                > 1;
        return IntStream.range(0, layout.width() > 1 ? layout.width() : 0)
                .filter(column -> column == 0 || Collections.binarySearch(numericColumns, column) < 0)
                .filter(isSeldomTotal)
                .limit(MAX_COLUMNS)
                .toArray();
    }

    /** It is asked of every row, so it seldom allocates. Colons and the stars of bold text do not count. */
    public static boolean isIn(Row row, int cell) {
        char[] chars = row.chars();
        int start = row.start(cell);
        int end = row.end(cell);
        while (end > start && (chars[end - 1] == ':' || chars[end - 1] == '*' || chars[end - 1] == ' ')) {
            end--;
        }
        while (start < end && chars[start] == '*') {
            start++;
        }
        return end > start
                && end - start < ENDS.length
                && chars[start] >= 'A'
                && chars[end - 1] >= 'A'
                && (ENDS[end - start] & bit(chars[start], chars[end - 1])) != 0
                && WORDS.contains(new String(chars, start, end - start).toLowerCase(Locale.ROOT));
    }

    private static long bit(char first, char last) {
        return 1L << (7 * Character.toLowerCase(first) + Character.toLowerCase(last));
    }
}
