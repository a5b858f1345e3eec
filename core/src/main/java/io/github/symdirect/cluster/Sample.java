package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The caller's rows, checked and sorted: the values that a method fits, and what it takes to count rows again. */
final class Sample {
    private final SortedValues fitted;
    /** The number of rows of positive weight below each fitted value, and in all; null if each value has one. */
    private final int @Nullable [] rowsBefore;
    /** The values of the rows of weight 0, ascending, with their repeats. */
    private final double[] weightless;

    private final Census census;

    private Sample(SortedValues fitted, int @Nullable [] rowsBefore, double[] weightless, Census census) {
        this.fitted = fitted;
        this.rowsBefore = rowsBefore;
        this.weightless = weightless;
        this.census = census;
    }

    static Sample of(double[] values, double @Nullable [] weights, Distance distance, Workers workers) {
        return of(values, weights, distance, new SortSpace(workers.parallelism()), workers);
    }

    /** The sample lives in the space, and is good until that is used again. */
    static Sample of(
            double[] values, double @Nullable [] weights, Distance distance, SortSpace space, Workers workers) {
        Census census = Census.of(values, weights, distance, workers);
        double[] weightless = sortWeightless(values, weights, census.weightless, workers);
        RowSort sort = new RowSort(values, weights, census.fitted, space, workers);
        SortedValues rows = new SortedValues(sort.sortedValues, sort.sortedWeights, census.fitted);
        int[] distinctBefore = new int[Slices.count(rows.size()) + 1];
        int slices = distinctBefore.length - 1;
        Slices.run(
                workers,
                rows.size(),
                slices,
                (slice, from, to) -> distinctBefore[slice + 1] = countDistinct(rows.values(), from, to));
        int size = Slices.accumulate(distinctBefore);
        if (size == rows.size()) {
            return new Sample(rows, null, weightless, census);
        }
        double[] distinct = new double[size];
        double[] merged = new double[size];
        int[] rowsBefore = new int[size + 1];
        Slices.run(workers, rows.size(), slices, (slice, from, to) -> {
            int index = distinctBefore[slice];
            for (int row = from; row < to; row++) {
                if (isFirstOfValue(rows.values(), row)) {
                    distinct[index] = rows.values()[row];
                    rowsBefore[index + 1] = mergeRepeats(rows, row, merged, index);
                    index++;
                }
            }
        });
        return new Sample(new SortedValues(distinct, merged, size), rowsBefore, weightless, census);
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
        return new RowSort(weightless, null, count, new SortSpace(workers.parallelism()), workers).sortedValues;
    }

    private static int countDistinct(double[] sorted, int from, int to) {
        int count = 0;
        for (int row = from; row < to; row++) {
            count += isFirstOfValue(sorted, row) ? 1 : 0;
        }
        return count;
    }

    private static boolean isFirstOfValue(double[] sorted, int row) {
        return row == 0 || sorted[row] != sorted[row - 1];
    }

    /** Adds up the weights of the rows equal to row {@code first}, and returns the row after them. */
    private static int mergeRepeats(SortedValues rows, int first, double[] merged, int index) {
        Sum weight = new Sum();
        int row = first;
        do {
            weight.add(rows.weight(row++));
        } while (row < rows.size() && !isFirstOfValue(rows.values(), row));
        merged[index] = weight.value();
        return row;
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
        return new Sample(new SortedValues(values, weights, values.length), before, weightless, census);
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
        return census.skipped;
    }

    /** Returns whether all rows of positive weight have the same weight. */
    boolean equalWeights() {
        return census.equalWeights();
    }
}
