package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.pass.PrefixPass;
import io.github.symdirect.cluster.internal.sort.SortSpace;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Clusters numbers on a line.
 *
 * <pre>{@code
 * Clusters clusters = Clustering.cluster(new double[] {1, 2, 3, 11, 12, 13}, 2);
 * clusters.centers(); // [2.0, 12.0]
 * }</pre>
 *
 * <p>The caller's arrays are never changed, and must not be changed during a call. Equal values always share a
 * cluster, and -0.0 equals 0.0.
 */
public final class Clustering {
    /** The arrays that a worker keeps from one problem to the next. They hold nothing that changes a result. */
    private record Space(SortSpace sort, PrefixPass pass) {}

    private Clustering() {}

    /** Returns the optimal {@code k} clusters under squared distance, computed on the calling thread. */
    public static Clusters cluster(double[] values, int k) {
        return cluster(values, ClusterOptions.builder().k(k).build());
    }

    /** Clusters values of weight 1, as {@link #cluster(double[], double[], ClusterOptions)} does. */
    public static Clusters cluster(double[] values, ClusterOptions options) {
        return cluster(values, null, options);
    }

    /**
     * Clusters weighted values. If the calling thread is interrupted, SymDIRECT returns its best so far, uncertified,
     * and the exact method throws; the interrupt stays set.
     *
     * @param values in any order; a NaN is skipped, whatever its weight, and counted
     * @param weights one for each value, or null for all 1; a value of weight 0 is labelled but moves no center
     * @throws InvalidValueException for a value that is infinite or outside the distance's domain, or a weight that is
     *     negative, infinite or NaN
     * @throws IllegalArgumentException if no value has a positive weight, the objective overflows, or the options'
     *     restrictions cannot be met
     * @throws CancellationException if an interrupt ends the exact method
     */
    public static Clusters cluster(double[] values, double @Nullable [] weights, ClusterOptions options) {
        SortedRows rows = SortedRows.of(values, weights, options, Slices.worthwhile(options.workers, values.length));
        return Solver.solve(rows, options, Thread.currentThread());
    }

    /**
     * Solves independent problems, such as the rows of a matrix, side by side on the options' workers. A problem that
     * fails or is interrupted does not lose the others.
     *
     * @param values gives the values of a problem by its number; called once for each, from any worker
     * @param weights likewise gives its weights, or null for all 1
     * @return the outcomes of problems {@code 0} to {@code count - 1}, in that order
     */
    public static List<Outcome> clusterEach(
            int count, IntFunction<double[]> values, IntFunction<double @Nullable []> weights, ClusterOptions options) {
        if (count < 0) {
            throw new IllegalArgumentException("the count of problems must not be negative, but is " + count);
        }
        Thread caller = Thread.currentThread();
        Workers workers = options.workers;
        Outcome[] outcomes = new Outcome[count];
        Space[] spaces = new Space[workers.parallelism()];
        Arrays.setAll(spaces, worker -> new Space(new SortSpace(spaces.length), new PrefixPass()));
        workers.run(count, (problem, worker) -> {
            try {
                double[] rows = values.apply(problem);
                double[] rowWeights = weights.apply(problem);
                Workers sorting = Slices.worthwhile(workers, rows.length);
                SortedRows sorted = SortedRows.of(rows, rowWeights, options, spaces[worker].sort(), sorting);
                outcomes[problem] = new Outcome(Solver.solve(sorted, options, spaces[worker].pass(), caller), null);
            } catch (RuntimeException failure) {
                outcomes[problem] = new Outcome(null, failure);
            }
        });
        return List.of(outcomes);
    }
}
