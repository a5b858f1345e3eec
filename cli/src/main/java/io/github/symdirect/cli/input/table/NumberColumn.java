package io.github.symdirect.cli.input.table;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.data.DoubleList;
import io.github.symdirect.cli.input.number.CellKind;
import io.github.symdirect.cli.input.number.DecimalMark;
import io.github.symdirect.cli.input.number.NumberScanner;
import io.github.symdirect.cli.input.number.Units;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Collects the numbers of one column and decides their style for the column as a whole. A doubtful cell such as 1,234
 * is stored as 1.234 and noted; if the column ends up showing that its mark separates thousands, it is scaled then.
 */
final class NumberColumn {
    /** A cell that shows something about the style. */
    private record Witness(String text, long line) {
        @Override
        public String toString() {
            return Wording.quote(text) + " on line " + line;
        }
    }

    /** What is known of one mark. */
    private static final class Evidence {
        final BitSet doubtful = new BitSet();

        @Nullable
        Witness proof;

        @Nullable
        Witness doubt;
    }

    private final int index;
    private final String title;
    private final @Nullable DecimalMark given;
    private final NumberScanner scanner = new NumberScanner();
    private final DoubleList values = new DoubleList();
    private final Evidence point = new Evidence();
    private final Evidence comma = new Evidence();
    private String unit = "";
    private @Nullable Witness withUnit;
    private @Nullable Witness withoutUnit;
    private double largestWholeNumber;
    private boolean hasQuotedDoubt;
    private boolean hasDoubtEndingInZero;

    NumberColumn(int index, String title, @Nullable DecimalMark given) {
        this.index = index;
        this.title = title;
        this.given = given;
    }

    /** Adds this column's cell of the row, and returns false if it is text. Text and missing cells become NaN. */
    boolean add(Row row) {
        CellKind kind = scanner.scan(row, index);
        if (kind == CellKind.NUMBER && !row.is(index, Row.Form.TYPED)) {
            noteMark(row);
            noteUnit(row);
        }
        values.add(kind == CellKind.NUMBER ? scanner.value : Double.NaN);
        return kind != CellKind.TEXT;
    }

    /** Says what is wrong with a cell that {@link #add} found to be text. */
    String complaint(Row row) {
        return "line " + row.line() + ", " + title + ": " + Wording.quote(row.text(index))
                + " is not a number; correct it, or leave the cell empty or NA to skip it";
    }

    /** Returns the numbers; {@code elsewhere} is the decimal mark that the table's other columns show, if any. */
    double[] finish(Delimiter delimiter, @Nullable DecimalMark elsewhere) {
        if (Units.isPercent(unit) && withoutUnit != null) {
            throw refusal("it mixes percentages (" + withUnit + ") with plain numbers (" + withoutUnit
                    + "); write them all one way");
        }
        double[] numbers = values.toArray();
        BitSet grouped = evidence(decide(delimiter, elsewhere).other()).doubtful;
        for (int i = grouped.nextSetBit(0); i >= 0; i = grouped.nextSetBit(i + 1)) {
            numbers[i] = Math.rint(numbers[i] * 1000);
        }
        return numbers;
    }

    private void noteMark(Row row) {
        DecimalMark mark = scanner.mark();
        if (mark == null) {
            largestWholeNumber = Math.max(largestWholeNumber, Math.abs(scanner.value));
            return;
        }
        Evidence evidence = evidence(mark);
        if (scanner.doubtful) {
            evidence.doubtful.set(values.size());
            hasDoubtEndingInZero |= Math.round(scanner.value * 1000) % 10 == 0;
            if (evidence.doubt == null) {
                evidence.doubt = witness(row);
                hasQuotedDoubt = row.is(index, Row.Form.QUOTED);
            }
        } else if (evidence.proof == null) {
            evidence.proof = witness(row);
            if (given != null && given != mark) {
                throw refusal(evidence.proof + " has a decimal " + mark + ", against --decimal " + given);
            }
            if (point.proof != null && comma.proof != null) {
                throw refusal("it mixes decimal points (" + point.proof + ") with decimal commas (" + comma.proof
                        + "); write them all one way");
            }
        }
    }

    private void noteUnit(Row row) {
        if (scanner.unit().isEmpty()) {
            if (withoutUnit == null && scanner.value != 0) {
                withoutUnit = witness(row);
            }
        } else if (withUnit == null) {
            withUnit = witness(row);
            unit = scanner.unit();
        } else if (!unit.equals(scanner.unit())) {
            throw refusal("it mixes units (" + withUnit + " and " + witness(row) + "); convert them to one");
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

    private Evidence evidence(DecimalMark mark) {
        return mark == DecimalMark.POINT ? point : comma;
    }

    private Witness witness(Row row) {
        return new Witness(row.text(index), row.line());
    }

    private IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(title + ": " + reason);
    }
}
