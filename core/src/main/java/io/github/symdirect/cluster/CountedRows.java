package io.github.symdirect.cluster;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Checks and sorts values that come with the number of their rows. */
final class CountedRows {
    /** A double holds every count up to this one. */
    private static final long MAX_ROWS = 1L << 53;

    private CountedRows() {}

    static SortedRows of(double[] values, long[] counts, ClusterOptions options) {
        if (values.length != counts.length) {
            throw new IllegalArgumentException("there are " + values.length + " values but " + counts.length
                    + " counts; give one count for each value");
        }
        DoubleArrayList present = new DoubleArrayList();
        long rows = 0;
        long skipped = 0;
        for (int i = 0; i < values.length; i++) {
            if (counts[i] < 0 || counts[i] > MAX_ROWS - rows) {
                throw new IllegalArgumentException("counts[" + i + "] is " + counts[i]
                        + ", but counts must be 0 or more and add up to at most " + MAX_ROWS);
            }
            rows += counts[i];
            if (Double.isNaN(values[i])) {
                skipped += counts[i];
            } else if (counts[i] > 0) {
                boolean tooLow = values[i] < options.lowestValue() && !options.takesIsolated(values[i]);
                if (tooLow || values[i] == Double.POSITIVE_INFINITY) {
                    throw Validation.refusal(i, values[i], options);
                }
                present.add(values[i] + 0.0);
            }
        }
        double[] distinct = sortedDistinct(present.toDoubleArray());
        long[] merged = new long[distinct.length];
        for (int i = 0; i < values.length; i++) {
            if (counts[i] > 0 && !Double.isNaN(values[i])) {
                merged[Arrays.binarySearch(distinct, values[i] + 0.0)] += counts[i];
            }
        }
        return ofSorted(distinct, merged, skipped);
    }

    /** Takes valid, distinct, ascending values with positive counts. */
    static SortedRows ofSorted(double[] values, long[] counts, long skipped) {
        if (values.length == 0) {
            throw new IllegalArgumentException(
                    "there are no values to cluster" + (skipped == 0 ? "" : ": all " + skipped + " are missing (NaN)"));
        }
        return SortedRows.counted(values, counts, skipped);
    }

    private static double[] sortedDistinct(double[] values) {
        Arrays.sort(values);
        int size = 0;
        for (double value : values) {
            if (size == 0 || value != values[size - 1]) {
                values[size++] = value;
            }
        }
        return Arrays.copyOf(values, size);
    }
}
