package io.github.symdirect.cluster.internal.sort;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;
import org.jspecify.annotations.Nullable;

/**
 * Sorted rows with equal values merged and their weights added. The loops have no branch on whether a value repeats,
 * since in 16-bit data that is as good as random.
 *
 * @param rowsBefore the number of rows below each value, and in all; null if no value is repeated
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once and never compared.
public record DistinctValues(SortedValues values, int @Nullable [] rowsBefore) {
    /** The result lives in the space. */
    public static DistinctValues merge(SortedValues rows, SortSpace space, Workers workers) {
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
        double[] values = space.distinctValues(size);
        double[] weights = space.distinctWeights(size);
        int[] rowsBefore = space.rowsBefore(size + 1);
        Slices.run(workers, rows.size(), slices, (slice, from, to) -> {
            int index = distinctBefore[slice];
            merge(rows, firstOfValue(rows, from), firstOfValue(rows, to), index, values, weights, rowsBefore);
        });
        return new DistinctValues(new SortedValues(values, weights, size), rowsBefore);
    }

    private static int countDistinct(double[] sorted, int from, int to) {
        int count = from == 0 ? 1 : 0;
        for (int row = Math.max(from, 1); row < to; row++) {
            count += differs(sorted[row - 1], sorted[row]);
        }
        return count;
    }

    /** Returns 1 if the lower of two values is below the higher, and 0 if they are equal. */
    private static int differs(double lower, double higher) {
        return (int) (Double.doubleToRawLongBits(lower - higher) >>> 63);
    }

    /** Returns the first row from this one on that repeats no earlier value, or the number of rows. */
    private static int firstOfValue(SortedValues rows, int row) {
        double[] sorted = rows.values();
        return row == 0 ? 0 : Galloping.first(row, rows.size(), row, i -> sorted[i] > sorted[row - 1]);
    }

    private static void merge(
            SortedValues rows, int from, int to, int firstIndex, double[] values, double[] weights, int[] rowsBefore) {
        double[] sorted = rows.values();
        Sum weight = new Sum();
        double last = Double.NEGATIVE_INFINITY;
        for (int row = from, index = firstIndex - 1; row < to; row++) {
            int isNew = differs(last, sorted[row]);
            index += isNew;
            weight.multiply(1 - isNew);
            weight.add(rows.weight(row));
            values[index] = last = sorted[row];
            weights[index] = weight.value();
            rowsBefore[index + 1] = row + 1;
        }
    }
}
