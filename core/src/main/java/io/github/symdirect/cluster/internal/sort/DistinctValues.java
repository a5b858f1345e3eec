package io.github.symdirect.cluster.internal.sort;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;
import org.jspecify.annotations.Nullable;

/**
 * Sorted rows with equal values merged and their weights added.
 *
 * @param rowsBefore the number of rows below each value, and in all; null if no value is repeated
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once and never compared.
public record DistinctValues(SortedValues values, int @Nullable [] rowsBefore) {
    public static DistinctValues merge(SortedValues rows, Workers workers) {
        int[] distinctBefore = new int[Slices.count(rows.size()) + 1];
        int slices = distinctBefore.length - 1;
        Slices.run(
                workers,
                rows.size(),
                slices,
                (slice, from, to) -> distinctBefore[slice + 1] = countDistinct(rows.values(), from, to));
        int size = Slices.accumulate(distinctBefore);
        if (size == rows.size()) {
            return new DistinctValues(rows, null);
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
        return new DistinctValues(new SortedValues(distinct, merged, size), rowsBefore);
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
}
