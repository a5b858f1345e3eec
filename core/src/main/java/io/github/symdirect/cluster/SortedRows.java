package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.sort.DistinctValues;
import io.github.symdirect.cluster.internal.sort.RowSort;
import io.github.symdirect.cluster.internal.sort.SortSpace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The caller's rows, checked and sorted: the values that a method fits, and what it takes to count rows again. */
final class SortedRows {
    private final SortedValues fitted;
    /** The number of rows of positive weight below each fitted value, and in all; null if each value has one. */
    private final int @Nullable [] rowsBefore;
    /** The values of the rows of weight 0, ascending, with their repeats. */
    private final double[] weightless;

    private final Validation validation;

    private SortedRows(SortedValues fitted, int @Nullable [] rowsBefore, double[] weightless, Validation validation) {
        this.fitted = fitted;
        this.rowsBefore = rowsBefore;
        this.weightless = weightless;
        this.validation = validation;
    }

    static SortedRows of(double[] values, double @Nullable [] weights, Kernel distance, Workers workers) {
        return of(values, weights, distance, new SortSpace(workers.parallelism()), workers);
    }

    /** The sample lives in the space, and is good until that is used again. */
    static SortedRows of(
            double[] values, double @Nullable [] weights, Kernel distance, SortSpace space, Workers workers) {
        Validation validation = Validation.of(values, weights, distance, workers);
        double[] weightless = sortWeightless(values, weights, validation.weightless, workers);
        SortedValues rows = RowSort.sort(values, weights, validation.fitted, space, workers);
        DistinctValues distinct = DistinctValues.merge(rows, workers);
        return new SortedRows(distinct.values(), distinct.rowsBefore(), weightless, validation);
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
        int[] before = new int[values.length + 1];
        int taken = 0;
        for (int i = 0; i < values.length; i++) {
            if (taken < size && values[i] == fitted.values()[taken]) {
                weights[i] = fitted.weight(taken++);
            }
            before[i + 1] = rows(0, taken);
        }
        return new SortedRows(new SortedValues(values, weights, values.length), before, weightless, validation);
    }

    SortedValues fitted() {
        return fitted;
    }

    /** Returns the number of rows of positive weight behind a run of fitted values. */
    int rows(int from, int to) {
        return rowsBefore == null ? to - from : rowsBefore[to] - rowsBefore[from];
    }

    double[] weightless() {
        return weightless;
    }

    int weightlessUpTo(double limit) {
        return Clusters.label(weightless, Math.nextUp(limit));
    }

    int skipped() {
        return validation.skipped;
    }

    /** Returns whether all rows of positive weight have the same weight. */
    boolean equalWeights() {
        return validation.equalWeights();
    }
}
