package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.number.CellScanner;
import io.github.symdirect.cli.input.row.number.DecimalMark;
import io.github.symdirect.cli.input.row.number.NumberScanner;
import io.github.symdirect.cli.input.row.number.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the cells of a column show of the style of its numbers, which is decided for the column as a whole. Each chunk
 * gathers its own evidence, and the chunks are joined in order.
 */
final class NumberStyle {
    /** Brackets or a trailing minus on at most one number in so many are doubtful. */
    private static final int NUMBERS_PER_LONE_NEGATIVE = 20;

    private static final int MAX_MARKS = 20;
    private static final String ONE_WAY =
            "; write them all one way, or leave some out with --missing TEXT or --lines A..B";

    /** A cell that shows something about the style. */
    private record Witness(String text, String noun, long line) {
        @Override
        public String toString() {
            return Wording.quote(text) + " on " + noun + " " + line;
        }
    }

    /** What is known of one decimal mark. */
    private static final class Evidence {
        @Nullable
        Witness proof;

        @Nullable
        Witness doubt;

        void take(Evidence later) {
            proof = first(proof, later.proof);
            doubt = first(doubt, later.doubt);
        }
    }

    private final Table table;
    private final int column;
    private final @Nullable DecimalMark given;
    private final Evidence point = new Evidence();
    private final Evidence comma = new Evidence();
    private final Map<String, Long> missingMarks = new LinkedHashMap<>();
    private final Map<String, Long> strippedMarks = new LinkedHashMap<>();
    private String unit = "";
    private @Nullable Witness withUnit;
    private @Nullable Witness withOtherUnit;
    private @Nullable Witness withoutUnit;
    private @Nullable Witness accountingNegative;
    private long accountingNegatives;
    private boolean accountingNegativesDiffer;
    private boolean hasSignedNegative;
    private double largestWholeNumber;
    private boolean hasQuotedDoubt;
    private boolean hasDoubtEndingInZero;

    NumberStyle(Table table, int column, @Nullable DecimalMark given) {
        this.table = table;
        this.column = column;
        this.given = given;
    }

    /** Notes the number that was just scanned in this column of the row. */
    void note(NumberScanner number, String ownUnit, Row row) {
        DecimalMark mark = number.mark();
        if (mark == null) {
            largestWholeNumber = Math.max(largestWholeNumber, Math.abs(number.value));
        } else {
            Evidence evidence = mark == DecimalMark.POINT ? point : comma;
            if (number.doubtful) {
                noteDoubt(evidence, number, row);
            } else if (evidence.proof == null) {
                evidence.proof = witness(row);
            }
        }
        if (!ownUnit.isEmpty()) {
            noteUnit(ownUnit, row);
        } else if (withoutUnit == null && number.value != 0) {
            withoutUnit = witness(row);
        }
        if (number.isAccountingNegative()) {
            accountingNegative = accountingNegative == null ? witness(row) : accountingNegative;
            accountingNegativesDiffer |= !row.holds(column, accountingNegative.text);
            accountingNegatives++;
        } else {
            hasSignedNegative |= number.value < 0;
        }
    }

    /** Counts a mark that stood for a missing value, or was stripped from a number. */
    void noteMark(String mark, boolean isMissing) {
        count(isMissing ? missingMarks : strippedMarks, mark, 1);
    }

    /** Returns the advice for marked cells of that unit, or empty text if the numbers so far would refuse them. */
    String adviseStripping(String ofMarked) {
        String bound = accountingNegative != null && CellScanner.isBound(accountingNegative.text)
                ? accountingNegative.text
                : null;
        boolean agrees = (withUnit == null || unit.equals(ofMarked)) && (withoutUnit == null || ofMarked.isEmpty());
        return !agrees || (bound != null && accountingNegativesDiffer)
                ? ""
                : "to read it without its mark"
                        + (bound == null ? "" : ", and " + Wording.quote(bound) + " as positive")
                        + ", give --strip-marks; ";
    }

    /** Adds the evidence of the next chunk, and refuses styles that contradict each other. */
    void take(NumberStyle later) {
        if (point.doubt == null && comma.doubt == null) {
            hasQuotedDoubt = later.hasQuotedDoubt;
        }
        point.take(later.point);
        comma.take(later.comma);
        later.missingMarks.forEach((mark, count) -> count(missingMarks, mark, count));
        later.strippedMarks.forEach((mark, count) -> count(strippedMarks, mark, count));
        withOtherUnit = withUnit == null || unit.equals(later.unit) ? later.withOtherUnit : later.withUnit;
        unit = withUnit == null ? later.unit : unit;
        withUnit = first(withUnit, later.withUnit);
        withoutUnit = first(withoutUnit, later.withoutUnit);
        accountingNegativesDiffer |= later.accountingNegativesDiffer
                || (accountingNegative != null
                        && later.accountingNegative != null
                        && !accountingNegative.text.equals(later.accountingNegative.text));
        accountingNegative = first(accountingNegative, later.accountingNegative);
        accountingNegatives += later.accountingNegatives;
        hasSignedNegative |= later.hasSignedNegative;
        largestWholeNumber = Math.max(largestWholeNumber, later.largestWholeNumber);
        hasDoubtEndingInZero |= later.hasDoubtEndingInZero;
        refuseContradictions();
    }

    /** Returns the column's decimal mark, once all {@code rows} are in, and warns of its marks and doubtful signs. Other columns may prove a mark {@code elsewhere}. */
    DecimalMark finish(int rows, @Nullable DecimalMark elsewhere, Consumer<String> warnings) {
        // Only a currency may be left off some numbers, and only if no flag can be a smaller coin, as in 50 p.
        boolean isOptional = Units.isUnit(unit)
                && !Units.isPercent(unit)
                && strippedMarks.keySet().stream().noneMatch(mark -> mark.matches("\\p{L}.*"));
        if (withUnit != null && withoutUnit != null && !isOptional) {
            throw refusal("it mixes " + (Units.isPercent(unit) ? "percentages" : "a unit") + " (" + withUnit
                    + ") with plain numbers (" + withoutUnit + ")" + ONE_WAY);
        }
        List<String> bounds =
                strippedMarks.keySet().stream().filter(CellScanner::isBound).toList();
        if (bounds.size() > 1) {
            throw refusal(
                    Wording.quote(bounds.get(0)) + " and " + Wording.quote(bounds.get(1))
                            + " differ, so they are no bound, and --strip-marks would take away their sign; write the minus in front, or remove the other marks");
        }
        DecimalMark decimal = decide(table.delimiter, elsewhere);
        String title = table.layout.title(column);
        if (!missingMarks.isEmpty()) {
            warnings.accept(title + ": read as missing: " + describe(missingMarks));
        }
        if (!strippedMarks.isEmpty()) {
            warnings.accept(title + ": stripped the marks " + describe(strippedMarks));
        }
        boolean isLone = !accountingNegativesDiffer || accountingNegatives * NUMBERS_PER_LONE_NEGATIVE <= rows;
        if (accountingNegative != null && isLone && !hasSignedNegative) {
            String text = accountingNegative.text;
            warnings.accept(
                    title + ": " + accountingNegative + " was read as negative, among positive numbers; if it is a "
                            + ((CellScanner.isBound(text) && !accountingNegativesDiffer)
                                    ? "bound, give --strip-marks; to skip it,"
                                    : "footnote,")
                            + " give --missing " + Wording.quote(text));
        }
        return decimal;
    }

    private void noteDoubt(Evidence evidence, NumberScanner number, Row row) {
        hasDoubtEndingInZero = hasDoubtEndingInZero || Math.round(number.value * 1000) % 10 == 0;
        if (evidence.doubt == null) {
            evidence.doubt = witness(row);
            hasQuotedDoubt = row.is(column, Row.Form.QUOTED);
        }
    }

    private void noteUnit(String sign, Row row) {
        if (withUnit == null) {
            withUnit = witness(row);
            unit = sign;
        } else if (withOtherUnit == null && !unit.equals(sign)) {
            withOtherUnit = witness(row);
        }
    }

    private void refuseContradictions() {
        Witness against = given == null ? null : given == DecimalMark.POINT ? comma.proof : point.proof;
        if (given != null && against != null) {
            throw refusal(against + " has a decimal " + given.other() + ", against --decimal " + given
                    + "; correct it, or skip it with --missing " + Wording.quote(against.text));
        }
        if (point.proof != null && comma.proof != null) {
            throw refusal("it mixes decimal points (" + point.proof + ") with decimal commas (" + comma.proof + ")"
                    + ONE_WAY);
        }
        if (withOtherUnit != null) {
            throw refusal("it mixes units (" + withUnit + " and " + withOtherUnit + ")" + ONE_WAY);
        }
    }

    private DecimalMark decide(Delimiter delimiter, @Nullable DecimalMark elsewhere) {
        if (given != null) {
            return given;
        }
        if (comma.proof != null) {
            return DecimalMark.COMMA;
        }
        if (point.proof != null || (point.doubt == null && comma.doubt == null)) {
            return DecimalMark.POINT;
        }
        if (comma.doubt == null && pointIsOrdinary(delimiter, elsewhere)) {
            return DecimalMark.POINT;
        }
        if (point.doubt == null && elsewhere != null && !(elsewhere == DecimalMark.COMMA && looksGrouped())) {
            return elsewhere;
        }
        if (point.doubt == null && elsewhere == null && commaGroups(delimiter)) {
            return DecimalMark.POINT;
        }
        throw refusal("in " + (comma.doubt != null ? comma.doubt : point.doubt)
                + " the mark may be decimal or separate thousands, and no other cell settles it; give --decimal point"
                + " or --decimal comma");
    }

    /** 1.234 is what it seems, unless something in the file hints at a country that groups with points. */
    private boolean pointIsOrdinary(Delimiter delimiter, @Nullable DecimalMark elsewhere) {
        if (elsewhere != null) {
            return elsewhere == DecimalMark.POINT;
        }
        return delimiter.equals(Delimiter.COMMA)
                || !(delimiter.equals(Delimiter.SEMICOLON) || unit.equals("€") || looksGrouped());
    }

    /** A single column in which 1,234 is quoted was also written as a comma-separated file. */
    private boolean commaGroups(Delimiter delimiter) {
        boolean commaSeparated =
                delimiter.equals(Delimiter.COMMA) || (delimiter.equals(Delimiter.NONE) && hasQuotedDoubt);
        boolean reachesThousands = largestWholeNumber >= 100 && largestWholeNumber < 1000;
        return unit.equals("$") || unit.equals("£") || (commaSeparated && (looksGrouped() || reachesThousands));
    }

    /** A program that pads 12.5 to 12.500 would not print a bare 987 beside it. */
    private boolean looksGrouped() {
        return largestWholeNumber > 0 && hasDoubtEndingInZero;
    }

    private static void count(Map<String, Long> marks, String mark, long count) {
        marks.merge(marks.size() < MAX_MARKS || marks.containsKey(mark) ? mark : "", count, Long::sum);
    }

    private static String describe(Map<String, Long> marks) {
        return Wording.list(marks.entrySet().stream()
                .map(mark -> (mark.getKey().isEmpty() ? "others" : Wording.quote(mark.getKey())) + " ("
                        + mark.getValue() + ")")
                .toList());
    }

    private static @Nullable Witness first(@Nullable Witness earlier, @Nullable Witness later) {
        return earlier != null ? earlier : later;
    }

    private Witness witness(Row row) {
        return new Witness(row.text(column), table.lineNoun, row.line());
    }

    private IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(table.layout.title(column) + ": " + reason);
    }
}
