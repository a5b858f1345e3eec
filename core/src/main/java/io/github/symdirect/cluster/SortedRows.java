package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Scale;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.restricted.Rows;
import io.github.symdirect.cluster.internal.sort.DistinctValues;
import io.github.symdirect.cluster.internal.sort.RowSort;
import io.github.symdirect.cluster.internal.sort.SortSpace;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The caller's rows, checked and sorted: the values that a method fits, and what it takes to count rows again. */
final class SortedRows {
    private final SortedValues fitted;
    private final Scale scale;
    /** The number of rows of positive weight below each fitted value, and in all. */
    private final IntToLongFunction rowsBefore;
    /** The values of the rows of weight 0, ascending, with their repeats. */
    private final double[] weightless;

    private final long skipped;
    private final boolean equalWeights;

    private SortedRows(Rows rows, Scale scale, long skipped, boolean equalWeights) {
        fitted = rows.fitted();
        rowsBefore = rows.before();
        weightless = rows.weightless();
        this.scale = scale;
        this.skipped = skipped;
        this.equalWeights = equalWeights;
    }

    private SortedRows(Rows rows, long skipped, boolean equalWeights) {
        this(rows, Scale.linear(rows.fitted()), skipped, equalWeights);
    }

    static SortedRows of(double[] values, double @Nullable [] weights, ClusterOptions options, Workers workers) {
        return of(values, weights, options, new SortSpace(workers.parallelism()), workers);
    }

    /** The result lives in the space, and is good until that is used again. */
    static SortedRows of(
            double[] values, double @Nullable [] weights, ClusterOptions options, SortSpace space, Workers workers) {
        Validation validation = Validation.of(values, weights, options, workers);
        double[] weightless = sortWeightless(values, weights, validation.weightless, workers);
        SortedValues sorted = RowSort.sort(values, weights, validation.fitted, space, workers);
        DistinctValues distinct = DistinctValues.merge(sorted, space, workers);
        int[] before = distinct.rowsBefore();
        Rows rows = new Rows(distinct.values(), before == null ? i -> i : i -> before[i], weightless);
        return new SortedRows(rows, validation.skipped, validation.equalWeights());
    }

    /** Returns the unweighted rows that repeat each of some valid, distinct, ascending values a positive number of times. */
    static SortedRows counted(double[] values, long[] counts, long skipped) {
        long[] before = new long[values.length + 1];
        double[] weights = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            before[i + 1] = before[i] + counts[i];
            weights[i] = (double) counts[i];
        }
        boolean repeats = before[values.length] > values.length;
        SortedValues fitted = new SortedValues(values, repeats ? weights : null, values.length);
        return new SortedRows(new Rows(fitted, i -> before[i], new double[0]), skipped, true);
    }

    private static double[] sortWeightless(double[] values, double @Nullable [] weights, int count, Workers workers) {
        double[] weightless = new double[count];
        if (weights == null || count == 0) {
            return weightless;
        }
        for (int row = 0, taken = 0; taken < count; row++) {
            if (weights[row] == 0 && !Double.isNaN(values[row])) {
                weightless[taken++] = values[row];
            }
        }
        return RowSort.sort(weightless, null, count, new SortSpace(workers.parallelism()), workers)
                .values();
    }

    /**
     * If fewer than {@code k} values have weight, fills up with evenly chosen weightless ones, as far as they last.
     * The result has at most k values, so each is a cluster and no method sees a weight of 0.
     */
    SortedRows withAtLeast(int k) {
        int size = fitted.size();
        if (k <= size || weightless.length == 0) {
            return this;
        }
        double[] spare = Arrays.stream(weightless)
                .filter(value -> Arrays.binarySearch(fitted.values(), 0, size, value) < 0)
                .distinct()
                .toArray();
        int added = Math.min(k - size, spare.length);
        double[] values = Arrays.copyOf(fitted.values(), size + added);
        for (int i = 0; i < added; i++) {
            values[size + i] = spare[(int) ((2L * i + 1) * spare.length / (2L * added))];
        }
        Arrays.sort(values);
        double[] weights = new double[values.length];
        long[] before = new long[values.length + 1];
        int taken = 0;
        for (int i = 0; i < values.length; i++) {
            if (taken < size && values[i] == fitted.values()[taken]) {
                weights[i] = fitted.weight(taken++);
            }
            before[i + 1] = rows(0, taken);
        }
        Rows rows = new Rows(new SortedValues(values, weights, values.length), i -> before[i], weightless);
        return new SortedRows(rows, skipped, equalWeights);
    }

    SortedRows onLogScale(Kernel kernel, Workers workers) {
        return new SortedRows(all(), Scale.log(fitted, kernel, workers), skipped, equalWeights);
    }

    Scale scale() {
        return scale;
    }

    Rows all() {
        return new Rows(fitted, rowsBefore, weightless);
    }

    /** Returns the distinct values of positive weight, in the data's units. */
    SortedValues fitted() {
        return fitted;
    }

    /** Returns the number of rows of positive weight behind an interval of fitted values. */
    long rows(int from, int to) {
        return rowsBefore.applyAsLong(to) - rowsBefore.applyAsLong(from);
    }

    double[] weightless() {
        return weightless;
    }

    int weightlessUpTo(double limit) {
        return Clusters.label(weightless, Math.nextUp(limit));
    }

    long skipped() {
        return skipped;
    }

    /** Returns whether all rows of positive weight have the same weight. */
    boolean equalWeights() {
        return equalWeights;
    }
}
