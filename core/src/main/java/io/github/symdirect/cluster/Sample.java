package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The caller's rows, checked and sorted: the values that a method fits, and what it takes to count rows again. */
final class Sample {
    private final SortedValues fitted;
    /** The number of rows of positive weight below each fitted value, and in all; null if each value has one. */
    private final int @Nullable [] rowsBefore;
    /** The values of the rows of weight 0, ascending, with their repeats. */
    private final double[] weightless;

    private final int skipped;
    private final boolean equalWeights;

    Sample(SortedValues fitted, int @Nullable [] rowsBefore, double[] weightless, int skipped, boolean equalWeights) {
        this.fitted = fitted;
        this.rowsBefore = rowsBefore;
        this.weightless = weightless;
        this.skipped = skipped;
        this.equalWeights = equalWeights;
    }

    static Sample of(double[] values, double @Nullable [] weights, Distance distance, Workers workers) {
        Census census = Census.of(values, weights, distance, workers);
        double[] x = new double[census.fitted];
        double[] w = new double[census.fitted];
        DoubleArrayList zero = new DoubleArrayList();
        int n = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                if (weights != null && weights[i] == 0) {
                    zero.add(values[i] + 0.0);
                } else {
                    x[n] = values[i] + 0.0;
                    w[n++] = weights == null ? 1 : weights[i];
                }
            }
        }
        DoubleArrays.quickSort(x, w);
        int[] rowsBefore = new int[n + 1];
        int size = 0;
        for (int i = 0; i < n; i++) {
            if (size > 0 && x[i] == x[size - 1]) {
                w[size - 1] += w[i];
            } else {
                x[size] = x[i];
                w[size++] = w[i];
            }
            rowsBefore[size] = i + 1;
        }
        double[] weightless = zero.toDoubleArray();
        Arrays.sort(weightless);
        return new Sample(new SortedValues(x, w, size), rowsBefore, weightless, census.skipped, census.equalWeights());
    }

    /**
     * If fewer than {@code k} values have weight, fills up with evenly chosen weightless ones, as far as they last.
     * The result has at most k values, so each is a cluster and no method sees a weight of 0.
     */
    Sample withAtLeast(int k) {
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
        return new Sample(new SortedValues(values, weights, values.length), before, weightless, skipped, equalWeights);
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
        return skipped;
    }

    /** Returns whether all rows of positive weight have the same weight. */
    boolean equalWeights() {
        return equalWeights;
    }
}
