package io.github.symdirect.cli.input.row.layout;

import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the rows of units and further names below a header from a first row of data that has a bad cell. */
final class SubHeaders {
    private static final int MAX_ROWS = 12;
    private static final int MAX_FLAG_CHARS = 5;
    /** USGS gives each column's width and type, as in 5s or 10d. */
    private static final Pattern FIELD_FORMAT = Pattern.compile("(?i)\\d+[sdn]");

    private static final Pattern UNIT = Pattern.compile(
            "(?iu)\\(.*\\p{L}.*\\)|\\[.+]|<\\p{L}+>|.*[°%‰²³µμ\\p{Sc}].*|.*\\p{L}(/\\p{L}|\\^?-[123]|!!).*"
                    + "|in (\\d|thous|[mb]ill|mio|tsd|eur|per|pro).*|deg(rees?)?[ _]?\\p{L}?|[kcmn]?(m[23]?|g|l|s|v|a|w|wh|j|n|hz|pa|bar|mol)|[hm]pa|[ht]|ha|ft|in|mi|lbs?|oz|psi"
                    + "|mb|db|ntu|psu|pp[mbt]|rpm|mph|kts?|cfs|min|sec|(second|minute|hour|day|year|metre|meter|inche|tonne|knot|unit"
                    + "|count|person|number|thousand|million|dollar|euro|volt)s?|feet|celsius|kelvin|percent|prozent|anzahl|index|eur|usd|gbp"
                    + "|avg|smp|float\\d*|double|u?int\\d*|integer|numeric|real|f32|f64|i32|i64");

    private final Sample sample;
    private final boolean isSpaced;
    private final boolean skipsText;

    SubHeaders(Sample sample, boolean isSpaced, boolean skipsText) {
        this.skipsText = skipsText;
        this.sample = sample;
        this.isSpaced = isSpaced;
    }

    /** Returns the first rows of {@code below} that belong to the header. Rows with no values may lie between them. */
    List<SampleRow> below(SampleRow header, List<SampleRow> below) {
        int count = 0;
        for (int i = 0; i < Math.min(MAX_ROWS, below.size() - 1); i++) {
            SampleRow row = below.get(i);
            List<SampleRow> data = below.subList(i + 1, below.size()).stream()
                    .filter(other -> sample.has(other, CellKind.NUMBER))
                    .toList();
            if (givesFormats(row)
                    || (!resemblesData(row, data) && (namesUnits(row) || namesColumns(row, header, data)))) {
                count = i + 1;
            } else if (sample.has(row, CellKind.NUMBER) || sample.has(row, CellKind.TEXT)) {
                break;
            }
        }
        return below.subList(0, count);
    }

    /** Returns whether the row gives the units or the formats of the numbers. */
    boolean namesUnits(SampleRow row) {
        return givesFormats(row)
                || (!sample.has(row, CellKind.NUMBER) && texts(row).stream().anyMatch(SubHeaders::isUnit));
    }

    /** A capital letter alone is more often a flag, such as M for missing, and so are NS and n/d. */
    static boolean isUnit(String text) {
        return UNIT.matcher(text).matches() && !text.matches("[A-Z]|MM|N[A-Z]|[Nn]/.") && !isSpoiltNumber(text);
    }

    /** 12° is a value, but 1000 € is a unit. */
    private static boolean isSpoiltNumber(String text) {
        return CellScanner.isMarked(text) || (CellScanner.hasSuffix(text) && !text.matches("1[.,]?000\\D+"));
    }

    private static boolean givesFormats(SampleRow row) {
        return row.filled() > 1 && row.cells().stream().limit(row.filled()).allMatch(FIELD_FORMAT.asMatchPredicate());
    }

    /** Returns whether the row has a date or another key as the data have, or a text that comes again in its column. */
    private boolean resemblesData(SampleRow row, List<SampleRow> data) {
        if (isSpaced && row.size() != sample.width()) {
            return false;
        }
        return IntStream.range(0, sample.width())
                .filter(column -> row.kind(column) == CellKind.TEXT)
                .anyMatch(column ->
                        data.stream().anyMatch(other -> other.cell(column).equals(row.cell(column)))
                                || (!sample.isNumeric(column)
                                        && row.hasDigit(column)
                                        && data.stream()
                                                .allMatch(other -> other.hasDigit(column)
                                                        && (CellScanner.isDate(row.cell(column))
                                                                || !CellScanner.isDate(other.cell(column))))));
    }

    private boolean namesColumns(SampleRow row, SampleRow header, List<SampleRow> data) {
        if (isSpaced && !row.hasNumber() && row.size() != sample.width()) {
            return true;
        }
        List<String> texts = texts(row);
        if (sample.has(row, CellKind.NUMBER) || texts.stream().allMatch(SubHeaders::isSpoiltNumber)) {
            return false;
        }
        // Short texts are flags, such as ND and BDL, and under --skip-text so are long ones.
        return (!skipsText
                        && texts.stream().distinct().count() > 1
                        && texts.stream().allMatch(text -> text.length() > MAX_FLAG_CHARS))
                || sample.numericColumns().stream()
                        .anyMatch(column -> repeatsName(row.cell(column), header.cell(column)))
                || IntStream.range(0, sample.width())
                        .filter(column -> !sample.isNumeric(column))
                        .anyMatch(column -> Sample.standsOut(row, column, data));
    }

    private static boolean repeatsName(String cell, String name) {
        return name.length() > 2 && cell.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT));
    }

    private List<String> texts(SampleRow row) {
        return sample.numericColumns().stream()
                .filter(column -> row.kind(column) == CellKind.TEXT)
                .map(row::cell)
                .toList();
    }
}
