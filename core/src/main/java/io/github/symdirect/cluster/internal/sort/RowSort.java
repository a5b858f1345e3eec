package io.github.symdirect.cluster.internal.sort;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.internal.numeric.SortKeys;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A stable parallel sample sort of the rows that have a value and a positive weight. Rows are dealt straight from the
 * caller's arrays into buckets that fit the cache, and the buckets are then sorted independently.
 */
public final class RowSort {
    private static final int BUCKET_LENGTH = 1 << 13;
    /** More buckets than 2^this make dealing miss the cache and the TLB. */
    private static final int MAX_DEPTH = 10;

    private static final int SAMPLES_PER_BUCKET = 8;
    private static final int DRAWS_PER_TASK = 512;
    private static final short LEFT_OUT = -1;

    /** Ascending, with -0.0 as 0.0. */
    private double[] sortedValues = new double[0];

    private double @Nullable [] sortedWeights;

    private final double[] values;
    private final double @Nullable [] weights;
    private final SortSpace space;
    private final int depth;
    /** A binary search tree of halved keys, root at 1; halves can be compared by subtraction, with no branch. */
    private final long[] splitters;

    /** Returns the {@code count} rows that have a value and a positive weight, ascending and with their repeats. */
    public static SortedValues sort(
            double[] values, double @Nullable [] weights, int count, SortSpace space, Workers workers) {
        RowSort sort = new RowSort(values, weights, count, space, workers);
        return new SortedValues(sort.sortedValues, sort.sortedWeights, count);
    }

    private RowSort(double[] values, double @Nullable [] weights, int count, SortSpace space, Workers workers) {
        this.space = space;
        this.values = values;
        this.weights = weights;
        depth = Math.min(MAX_DEPTH, Integer.SIZE - Integer.numberOfLeadingZeros(count / BUCKET_LENGTH));
        splitters = new long[1 << depth];
        if (depth == 0) {
            copyKept(count);
            space.sorter(0).sort(sortedValues, sortedWeights, 0, count);
            return;
        }
        int[] bounds = deal(count, workers);
        workers.run(
                1 << depth,
                (bucket, worker) ->
                        space.sorter(worker).sort(sortedValues, sortedWeights, bounds[bucket], bounds[bucket + 1]));
    }

    /** Copies the rows as they come, where they make one bucket. */
    private void copyKept(int count) {
        sortedValues = space.values(count);
        sortedWeights = weights == null ? null : space.weights(count);
        for (int row = 0, position = 0; row < values.length; row++) {
            if (isKept(row)) {
                copy(row, position++);
            }
        }
    }

    private void chooseSplitters(Workers workers) {
        int buckets = 1 << depth;
        double[] sample = new double[buckets * SAMPLES_PER_BUCKET];
        // Each draw misses the cache, so they are shared out.
        Slices.run(workers, sample.length, Math.max(1, sample.length / DRAWS_PER_TASK), (task, from, to) -> {
            SplittableRandom random = new SplittableRandom(task);
            for (int draw = from; draw < to; draw++) {
                int row = random.nextInt(values.length);
                sample[draw] = isKept(row) ? values[row] + 0.0 : Double.NaN;
            }
        });
        int taken = 0;
        for (double value : sample) {
            if (!Double.isNaN(value)) {
                sample[taken++] = value;
            }
        }
        space.sorter(0).sort(sample, null, 0, taken);
        for (int node = 1; node < buckets; node++) {
            int levelStart = Integer.highestOneBit(node);
            splitters[node] = SortKeys.of(sample[(2 * (node - levelStart) + 1) * taken / (2 * levelStart)]) >> 1;
        }
    }

    /** Copies the rows into their buckets, and returns the bounds of these. */
    private int[] deal(int count, Workers workers) {
        int buckets = 1 << depth;
        short[][] bucketOfRow = new short[Slices.count(values.length)][];
        int[][] positions = new int[bucketOfRow.length][];
        Slices.Task classify = (slice, from, to) -> {
            positions[slice] = new int[buckets];
            bucketOfRow[slice] = classify(from, to, positions[slice]);
        };
        // Fresh memory can take as long to touch as the rows take to classify, so the two overlap.
        workers.run(3, (job, worker) -> {
            switch (job) {
                case 0 -> sortedValues = space.values(count);
                case 1 -> sortedWeights = weights == null ? null : space.weights(count);
                default -> {
                    chooseSplitters(workers);
                    Slices.run(workers, values.length, positions.length, classify);
                }
            }
        });
        int[] bounds = reserve(positions);
        Slices.run(
                workers,
                values.length,
                positions.length,
                (slice, from, to) -> scatter(from, bucketOfRow[slice], positions[slice]));
        return bounds;
    }

    private short[] classify(int from, int to, int[] counts) {
        short[] bucketOfRow = new short[to - from];
        for (int row = from; row < to; row++) {
            if (isKept(row)) {
                int bucket = bucketOf(values[row] + 0.0);
                bucketOfRow[row - from] = (short) bucket;
                counts[bucket]++;
            } else {
                bucketOfRow[row - from] = LEFT_OUT;
            }
        }
        return bucketOfRow;
    }

    private int bucketOf(double value) {
        long half = SortKeys.of(value) >> 1;
        int node = 1;
        for (int level = 0; level < depth; level++) {
            node = 2 * node + (int) ((splitters[node] - half) >>> 63);
        }
        return node - splitters.length;
    }

    /** Turns each slice's count for a bucket into its first position there, and returns the bounds of the buckets. */
    private static int[] reserve(int[][] positions) {
        int buckets = positions[0].length;
        int[] bounds = new int[buckets + 1];
        for (int[] counts : positions) {
            for (int bucket = 0; bucket < buckets; bucket++) {
                bounds[bucket + 1] += counts[bucket];
            }
        }
        Slices.accumulate(bounds);
        int[] next = bounds.clone();
        for (int[] counts : positions) {
            for (int bucket = 0; bucket < buckets; bucket++) {
                int count = counts[bucket];
                counts[bucket] = next[bucket];
                next[bucket] += count;
            }
        }
        return bounds;
    }

    private void scatter(int from, short[] bucketOfRow, int[] positions) {
        for (int i = 0; i < bucketOfRow.length; i++) {
            if (bucketOfRow[i] != LEFT_OUT) {
                copy(from + i, positions[bucketOfRow[i]]++);
            }
        }
    }

    private void copy(int row, int position) {
        sortedValues[position] = values[row] + 0.0;
        if (weights != null && sortedWeights != null) {
            sortedWeights[position] = weights[row];
        }
    }

    private boolean isKept(int row) {
        return !Double.isNaN(values[row]) && (weights == null || weights[row] > 0);
    }
}
