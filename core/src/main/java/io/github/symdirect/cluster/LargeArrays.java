package io.github.symdirect.cluster;

import io.github.symdirect.cluster.internal.bins.BinnedMethod;
import io.github.symdirect.cluster.internal.bins.ClusterSums;
import io.github.symdirect.cluster.internal.bins.Knots;
import io.github.symdirect.cluster.internal.bins.Passes;
import io.github.symdirect.cluster.internal.data.Kernel;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Clusters more values than should be copied and sorted, by reading them a few times. The result is that of {@link
 * Clustering#cluster(double[], ClusterOptions)} on the same values, to rounding.
 *
 * <pre>{@code
 * float[] weights = ...;
 * Clusters clusters = LargeArrays.cluster(weights, ClusterOptions.builder().k(256).build());
 * }</pre>
 *
 * <p>Memory is a small share of the values' own for one k under l2, kl or itakura-saito, if the clusters hold thousands
 * of values each; and under any options if there are few distinct values. Otherwise all values are loaded and sorted.
 */
public final class LargeArrays {
    /** Fewer values are sorted in less time than the passes take to set up. */
    private static final int MIN_SIZE = 1 << 20;

    /** Up to this size a sort takes little memory, and less time than bins unless the clusters are as long as below. */
    private static final int MAX_MODEST_SIZE = 1 << 24;

    private static final int MIN_MODEST_CLUSTER = 1 << 13;

    private static final int MAX_LOADED = Integer.MAX_VALUE - 8;

    /** Values that can be read more than once, such as those of a file. */
    @FunctionalInterface
    public interface Reader {
        /**
         * Puts {@code count} values, from index {@code start} on, at the beginning of {@code chunk}; NaN stands for a
         * missing one. An index must give the same value each time. The options' workers call this at once. With the
         * default workers, each pass asks for ascending ranges, which may leave gaps.
         */
        void read(long start, double[] chunk, int count);
    }

    private LargeArrays() {}

    /** Clusters floats, as {@link #cluster(long, Reader, ClusterOptions)} does. The array is not changed. */
    public static Clusters cluster(float[] values, ClusterOptions options) {
        Reader reader = (start, chunk, count) -> {
            for (int i = 0; i < count; i++) {
                chunk[i] = values[(int) start + i];
            }
        };
        return cluster(values.length, reader, options);
    }

    /**
     * Clusters {@code size} values of weight 1, of which there may be up to 2^37 − 1. What the reader throws is passed
     * on.
     *
     * @throws InvalidValueException for the first value that is infinite or outside the distance's domain
     * @throws IllegalArgumentException as {@link Clustering} does, and if the values would have to be sorted but are
     *     more than an array holds
     * @throws IllegalStateException if the values are found to have changed between two passes
     * @throws CancellationException if an interrupt ends a pass or the exact method
     */
    public static Clusters cluster(long size, Reader reader, ClusterOptions options) {
        if (size < 0 || size > Passes.MAX_SIZE) {
            throw new IllegalArgumentException("size must be from 0 to " + Passes.MAX_SIZE + ", but is " + size);
        }
        Passes passes = new Passes(size, reader::read, options.workers, Thread.currentThread()::isInterrupted);
        boolean countsOnly = size < Math.min(MAX_MODEST_SIZE, (long) options.minK * MIN_MODEST_CLUSTER);
        Clusters clusters = size < MIN_SIZE ? null : withoutSort(passes, options, countsOnly);
        if (clusters != null) {
            return clusters;
        }
        if (size > MAX_LOADED) {
            throw new IllegalArgumentException(
                    "with these options all " + size + " values must be sorted, and the limit" + " for that is "
                            + MAX_LOADED + "; use one small k under distance l2, or round the values");
        }
        return Clustering.cluster(passes.load(), options);
    }

    /**
     * Clusters the rows in which {@code values[i]} occurs {@code counts[i]} times, such as a histogram of 16-bit values.
     * Unlike weights, the counts are rows: they are the clusters' sizes, and count towards a minimum size.
     *
     * @param values in any order, and not necessarily distinct; the rows of a NaN are skipped
     * @throws InvalidValueException for the first value of positive count that is infinite or outside the domain
     * @throws IllegalArgumentException as {@link Clustering} does, and for a negative count or over 2^53 rows
     */
    public static Clusters clusterCounted(double[] values, long[] counts, ClusterOptions options) {
        return Solver.solve(CountedRows.of(values, counts, options), options, Thread.currentThread());
    }

    /** Returns the clusters, or null if the values must be sorted. With {@code countsOnly} no bins are solved. */
    static @Nullable Clusters withoutSort(Passes passes, ClusterOptions options, boolean countsOnly) {
        Kernel kernel = options.distance.kernel();
        BinnedMethod method = new BinnedMethod(passes, Math.max(1, options.minK));
        boolean solves = !countsOnly && options.isPlainExact() && method.canSolve(kernel);
        if (!solves && !method.hasManyRepeats()) {
            return null;
        }
        method.tally();
        double lowest = options.lowestValue();
        if (!method.isWithin(lowest)) {
            Passes.Found invalid = passes.first(
                    value -> (value < lowest && !options.takesIsolated(value)) || value == Double.POSITIVE_INFINITY);
            if (invalid != null) {
                throw Validation.refusal(invalid.index(), invalid.value(), options);
            }
        } else if (solves) {
            ClusterSums sums = method.solve(kernel);
            if (sums != null) {
                return Clusters.proven(statistics(sums, kernel), method.skipped(), options);
            }
        }
        Knots distinct = method.countDistinct();
        if (distinct == null) {
            return null;
        }
        SortedRows rows = CountedRows.ofSorted(distinct.values(), distinct.counts(), method.skipped());
        return Solver.solve(rows, options, Thread.currentThread());
    }

    private static ClusterStatistics statistics(ClusterSums sums, Kernel kernel) {
        int k = sums.sizes.length;
        return ClusterStatistics.filledBy(k, kernel, statistics -> {
            System.arraycopy(sums.sizes, 0, statistics.sizes, 0, k);
            System.arraycopy(sums.minima, 0, statistics.minima, 0, k);
            System.arraycopy(sums.maxima, 0, statistics.maxima, 0, k);
            System.arraycopy(sums.centers, 0, statistics.centers, 0, k);
            System.arraycopy(sums.meanOffsets, 0, statistics.meanOffsets, 0, k);
            System.arraycopy(sums.deviations, 0, statistics.deviations, 0, k);
            System.arraycopy(sums.costs, 0, statistics.costs, 0, k);
        });
    }
}
