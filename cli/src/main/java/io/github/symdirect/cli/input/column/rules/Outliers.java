package io.github.symdirect.cli.input.column.rules;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the values of a column that may be no data: a code such as -9999, and the sum of all the others. */
public final class Outliers {
    /** A doubtful value; {@code doubt} follows its place in a warning. */
    public record Doubt(int row, String doubt) {}

    /** Repeated digits, the ends of the integer types, and the fill values of GIS and netCDF files. 9.99 is a price. */
    private static final Pattern CODE = Pattern.compile(
            "-99|-9+\\.99+|-99+\\.9|-?(999+(\\.9+)?|8{4,}|7{4,}|6{4,})|-888|-777|-([2-5])\\2{8}|-?3276[78]|65535|-?214748364[78]|-?1e(20|3\\d)|-?3\\.4\\d*e38|9\\.969\\d*e36");

    private static final int SLICE = 1 << 18;
    /** A sum of fewer is too often an accident, as in 1, 2, 3. */
    private static final int MIN_PARTS = 3;

    private final double[] values;
    /** The first row of each value that looks like a code and lay outside the range at that point. */
    private final Map<Double, Integer> codes = new LinkedHashMap<>();
    /** The range of the other values. */
    private double min = Double.POSITIVE_INFINITY;

    private double max = Double.NEGATIVE_INFINITY;
    private double sum;
    private long count;
    private double largest;
    private int largestRow;

    private Outliers(double[] values) {
        this.values = values;
    }

    /** Returns the doubtful values. Only a table that people read {@code mayHoldSum}. */
    public static List<Doubt> in(double[] values, boolean mayHoldSum, Workers workers) {
        Outliers[] slices = new Outliers[(int) ((values.length + (long) SLICE - 1) / SLICE)];
        workers.run(slices.length, (slice, worker) -> {
            slices[slice] = new Outliers(values);
            slices[slice].scan(slice * SLICE, (int) Math.min(values.length, (slice + 1L) * SLICE));
        });
        Outliers all = new Outliers(values);
        Stream.of(slices).forEach(all::take);
        return all.doubts(mayHoldSum);
    }

    private void scan(int from, int to) {
        for (int row = from; row < to; row++) {
            double value = values[row];
            if (!Double.isFinite(value)) {
                continue;
            }
            sum += value;
            count++;
            if (value < min || value > max) {
                noteExtreme(value, row);
            }
        }
    }

    private void noteExtreme(double value, int row) {
        if (Math.abs(value) > largest) {
            largest = Math.abs(value);
            largestRow = row;
        }
        if (mayBeCode(value)
                && (codes.containsKey(value)
                        || CODE.matcher(Numbers.exact(value)).matches())) {
            codes.putIfAbsent(value, row);
        } else {
            min = Math.min(min, value);
            max = Math.max(max, value);
        }
    }

    /** In sorted data every value is an extreme, so few may be printed: a code stands apart from those before it. */
    private boolean mayBeCode(double value) {
        return min > max || standsApart(value);
    }

    private boolean standsApart(double value) {
        double range = max - min;
        return value < min - range / 2 || value > max + range || (value < 0 && min >= 0);
    }

    private void take(Outliers later) {
        later.codes.forEach(codes::putIfAbsent);
        min = Math.min(min, later.min);
        max = Math.max(max, later.max);
        sum += later.sum;
        count += later.count;
        if (later.largest > largest) {
            largest = later.largest;
            largestRow = later.largestRow;
        }
    }

    private List<Doubt> doubts(boolean mayHoldSum) {
        List<Doubt> doubts = new ArrayList<>();
        codes.forEach((code, row) -> {
            if (min <= max && standsApart(code)) {
                String text = Numbers.exact(code);
                doubts.add(new Doubt(
                        row,
                        text + " looks like a code for no data, and was read as a value; to skip it, give --missing="
                                + text));
            }
        });
        // Only the first and the last row are likely enough totals to allow for rounded parts.
        double tolerance = (largestRow == 0 || largestRow == values.length - 1) ? Totals.TOLERANCE : 1e-12;
        if (mayHoldSum
                && count > MIN_PARTS
                && largest > 0
                && Math.abs(sum - 2 * values[largestRow]) <= tolerance * largest
                && isAlone()) {
            String text = Numbers.exact(values[largestRow]);
            doubts.add(new Doubt(
                    largestRow,
                    text
                            + " equals the sum of the other rows, and was read as a value; if it is their total, give --lines A..B or --missing="
                            + text));
        }
        return doubts;
    }

    /** Two equal values among zeros are each the sum of the others. */
    private boolean isAlone() {
        return Arrays.stream(values)
                        .filter(value -> value == values[largestRow])
                        .count()
                == 1;
    }
}
