package io.github.symdirect.cli.input.layout;

import io.github.symdirect.cli.input.number.CellKind;
import io.github.symdirect.cli.input.number.CellScanner;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the rows of units and further names below a header from a first row of data that has a bad cell. */
final class SubHeaders {
    private static final int MAX_ROWS = 12;
    /** USGS gives each column's width and type, as in 5s or 10d. */
    private static final Pattern FIELD_FORMAT = Pattern.compile("\\d+[sdn]");

    private static final Pattern UNIT = Pattern.compile(
            "(?iu)\\(.*\\p{L}.*\\)|\\[.+]|<\\p{L}+>|.*[°%‰²³µμ\\p{Sc}].*|.*\\p{L}(/\\p{L}|\\^?-[123]|!!).*"
                    + "|(in |deg(rees?)?[ _]?).*|[kcmn]?(m[23]?|g|l|s|v|a|w|wh|j|n|hz|pa|bar|mol)|[hm]pa|[ckfht]|ha|ft|in|mi|lbs?|oz|psi"
                    + "|mb|db|ntu|psu|pp[mbt]|rpm|mph|kts?|cfs|min|sec|(second|minute|hour|day|year|metre|meter|inche|tonne|knot|unit"
                    + "|count|person|number|thousand|million|dollar|euro|volt)s?|feet|celsius|kelvin|percent|prozent|anzahl|index|eur|usd|gbp"
                    + "|avg|smp|float\\d*|double|u?int\\d*|integer|numeric|real|f32|f64|i32|i64");

    private final Sample sample;
    private final boolean isSpaced;

    SubHeaders(Sample sample, boolean isSpaced) {
        this.sample = sample;
        this.isSpaced = isSpaced;
    }

    /** Returns the first rows of {@code below} that belong to the header. Rows with no values may lie between them. */
    List<SampleRow> below(SampleRow header, List<SampleRow> below) {
        int count = 0;
        for (int i = 0; i < Math.min(MAX_ROWS, below.size() - 1); i++) {
            SampleRow row = below.get(i);
            if (namesUnits(row) || namesColumns(row, header, below.subList(i + 1, below.size()))) {
                count = i + 1;
            } else if (sample.has(row, CellKind.NUMBER) || sample.has(row, CellKind.TEXT)) {
                break;
            }
        }
        return below.subList(0, count);
    }

    /** Returns whether the row gives the units or the formats of the numbers. */
    boolean namesUnits(SampleRow row) {
        if (row.filled() > 1 && row.cells().stream().limit(row.filled()).allMatch(FIELD_FORMAT.asMatchPredicate())) {
            return true;
        }
        return !sample.has(row, CellKind.NUMBER)
                && texts(row).stream().anyMatch(text -> UNIT.matcher(text).matches() && !CellScanner.isMarked(text));
    }

    private boolean namesColumns(SampleRow row, SampleRow header, List<SampleRow> below) {
        if (isSpaced && !row.hasNumber() && row.size() != sample.width()) {
            return true;
        }
        List<String> texts = texts(row);
        List<SampleRow> data = below.stream()
                .filter(other -> sample.has(other, CellKind.NUMBER))
                .toList();
        boolean comesAgain = data.stream().anyMatch(other -> !Collections.disjoint(texts(other), texts));
        if (texts.isEmpty()
                || sample.has(row, CellKind.NUMBER)
                || comesAgain
                || texts.stream().allMatch(CellScanner::isMarked)) {
            return false;
        }
        return texts.stream().distinct().count() > 1
                || sample.numericColumns().stream()
                        .anyMatch(column -> repeatsName(row.cell(column), header.cell(column)))
                || IntStream.range(0, sample.width())
                        .filter(column -> !sample.numericColumns().contains(column))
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
