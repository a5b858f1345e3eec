package io.github.symdirect.cli.input.table;

import io.github.symdirect.cli.input.row.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Spots a last row that sums up the others, which would otherwise become a cluster of its own. */
final class TotalRow {
    private static final List<String> LABELS = List.of("total", "totals", "grand total", "sum", "summe", "gesamt");
    /** The printed parts may have been rounded. */
    private static final double TOLERANCE = 1e-3;

    private long line = -1;

    /** Looks at each row in turn. */
    void see(Row row) {
        line = -1;
        if (row.size() > 1 && row.start(0) < row.end(0) && "tTgGsS".indexOf(row.chars()[row.start(0)]) >= 0) {
            line = LABELS.contains(row.text(0).replace(":", "").toLowerCase(Locale.ROOT)) ? row.line() : -1;
        }
    }

    /** Marks the last value as missing if its row is labelled as a total and it is one. */
    void leaveOut(double[] values, Consumer<String> warnings) {
        int last = values.length - 1;
        if (line < 0 || last < 2 || Double.isNaN(values[last])) {
            return;
        }
        double sum = Arrays.stream(values, 0, last).filter(Double::isFinite).sum();
        if (Math.abs(sum - values[last]) <= TOLERANCE * Math.abs(sum)) {
            values[last] = Double.NaN;
            warnings.accept("line " + line + " is the total of the rows above it, so it counts as missing");
        } else {
            warnings.accept("line " + line + " is labelled as a total but is not the sum, so it was read as data");
        }
    }
}
