package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.Scale;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;
import io.github.symdirect.cluster.internal.restricted.RestrictedPartition;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * The figures of each cluster of a partition, computed from the values themselves whichever method found the cuts.
 * Centers, ranges and breaks are in the data's units, and all else is on the scale that was clustered.
 */
final class ClusterStatistics {
    /** Placing so many breaks takes about 50 µs, which is worth a task. */
    private static final int CLUSTERS_PER_TASK = 1024;

    /** The cuts in the fitted values; empty if the figures were not measured here. */
    final int[] cuts;

    final double[] centers;
    final double[] scaledCenters;
    final double[] weights;
    final double[] costs;
    final double[] minima;
    final double[] maxima;
    final long[] sizes;
    final double[] breaks;
    /** Each cluster's mean less its center, which keeps the digits that a huge offset would round away. */
    final double[] meanOffsets;

    final double[] deviations;
    double objective;
    /** The clusters before this one are isolated values with no logarithm, which the scores leave out. */
    int firstOnScale;

    /** Where the break above a cluster goes, given the point at which the nearest center changes. */
    @FunctionalInterface
    private interface BreakRule {
        double place(int cluster, double boundary);
    }

    private ClusterStatistics(int k, int[] cuts) {
        this.cuts = cuts;
        centers = new double[k];
        scaledCenters = new double[k];
        weights = new double[k];
        costs = new double[k];
        minima = new double[k];
        maxima = new double[k];
        sizes = new long[k];
        breaks = new double[k - 1];
        meanOffsets = new double[k];
        deviations = new double[k];
    }

    static ClusterStatistics of(SortedRows rows, Partition partition, Kernel kernel, Workers workers) {
        int[] cuts = partition.cuts();
        double[] found = kernel.hasClosedForm() ? null : partition.centers();
        double[] values = rows.fitted().values();
        return new ClusterStatistics(cuts.length - 1, cuts)
                .measure(
                        rows,
                        kernel,
                        i -> found == null ? Double.NaN : rows.scale().toData(found[i]),
                        (i, boundary) -> between(boundary, values[cuts[i + 1] - 1], values[cuts[i + 1]]),
                        workers);
    }

    static ClusterStatistics of(SortedRows rows, RestrictedPartition partition, Kernel kernel, Workers workers) {
        int[] cuts = partition.cuts();
        return new ClusterStatistics(cuts.length - 1, cuts)
                .measure(rows, kernel, partition::center, partition::breakNear, workers);
    }

    /**
     * Returns k clusters of unweighted rows that were measured elsewhere.
     *
     * @param filler sets the centers, sizes, ranges, costs, mean offsets and deviations
     */
    static ClusterStatistics filledBy(int k, Kernel kernel, Consumer<ClusterStatistics> filler) {
        ClusterStatistics filled = new ClusterStatistics(k, new int[0]);
        filler.accept(filled);
        System.arraycopy(filled.centers, 0, filled.scaledCenters, 0, k);
        Arrays.setAll(filled.weights, i -> (double) filled.sizes[i]);
        Arrays.setAll(filled.breaks, i -> between(filled.boundary(kernel, i), filled.maxima[i], filled.minima[i + 1]));
        filled.sumCosts();
        return filled;
    }

    int k() {
        return centers.length;
    }

    /** Refuses an objective that overflows. */
    void requireFinite(Kernel kernel) {
        if (!Double.isFinite(objective)) {
            throw new IllegalArgumentException("the objective overflows: with k = " + k() + " the sum of weight × "
                    + kernel + " distance passes " + Double.MAX_VALUE + " for values from " + minima[0] + " to "
                    + maxima[k() - 1] + "; scale the values or weights down, remove no-data markers, or raise k");
        }
    }

    private ClusterStatistics measure(
            SortedRows rows, Kernel kernel, IntToDoubleFunction givenCenter, BreakRule rule, Workers workers) {
        Slices.runClusters(workers, cuts, (slice, from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                measure(rows.scale(), kernel, cluster, givenCenter.applyAsDouble(cluster));
            }
        });
        int tasks = 1 + k() / CLUSTERS_PER_TASK;
        Slices.run(workers, breaks.length, tasks, (slice, from, to) -> {
            for (int i = from; i < to; i++) {
                breaks[i] = rule.place(i, rows.scale().toData(boundary(kernel, i)));
            }
        });
        Slices.run(workers, k(), tasks, (slice, from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                countRows(rows, cluster);
            }
        });
        sumCosts();
        firstOnScale = Galloping.first(0, k(), 0, cluster -> rows.scale().hasPlaceFor(centers[cluster]));
        return this;
    }

    /** The given center is in the data's units, or NaN for the distance's closed form. */
    private void measure(Scale scale, Kernel kernel, int cluster, double given) {
        int from = cuts[cluster];
        int to = cuts[cluster + 1];
        boolean closedForm = Double.isNaN(given);
        double center = closedForm ? 0 : scale.fromData(given);
        if (from < to) {
            Moments moments = new Moments(scale.values(), from, to, kernel.kind());
            center = closedForm ? moments.center : center;
            weights[cluster] = moments.weight;
            meanOffsets[cluster] = moments.meanLess(center);
            deviations[cluster] = moments.standardDeviation();
            costs[cluster] = closedForm && kernel.hasClosedForm()
                    ? moments.cost(0)
                    : cost(scale.values(), from, to, kernel, center);
        }
        scaledCenters[cluster] = center;
        centers[cluster] = (closedForm ? scale.toData(center) : given) + 0.0;
    }

    private void sumCosts() {
        Sum total = new Sum();
        for (double cost : costs) {
            total.add(cost);
        }
        objective = total.value();
    }

    private static double cost(SortedValues data, int from, int to, Kernel distance, double center) {
        double[] values = data.values();
        Sum sum = new Sum();
        for (int i = from; i < to; i++) {
            double term = distance.between(center, values[i]);
            if (!(term >= 0) && distance.kind() == Kind.CUSTOM) {
                throw new IllegalArgumentException("distance " + distance + " must be 0 or more, but is " + term
                        + " between the center " + center + " and the value " + values[i]);
            }
            sum.add(data.weight(i) * term);
        }
        return sum.value();
    }

    private double boundary(Kernel kernel, int cluster) {
        return kernel.boundary(scaledCenters[cluster], scaledCenters[cluster + 1]);
    }

    /** Puts a break where the nearest center changes, unless a tie or rounding would then relabel a value. */
    private static double between(double boundary, double lastBelow, double firstAbove) {
        return (boundary > lastBelow ? Math.min(boundary, Math.nextDown(firstAbove)) : lastBelow) + 0.0;
    }

    private void countRows(SortedRows rows, int cluster) {
        double[] values = rows.fitted().values();
        double[] weightless = rows.weightless();
        int from = cluster == 0 ? 0 : rows.weightlessUpTo(breaks[cluster - 1]);
        int to = cluster == breaks.length ? weightless.length : rows.weightlessUpTo(breaks[cluster]);
        boolean fitted = cuts[cluster] < cuts[cluster + 1];
        sizes[cluster] = rows.rows(cuts[cluster], cuts[cluster + 1]) + (to - from);
        minima[cluster] = fitted ? values[cuts[cluster]] : centers[cluster];
        maxima[cluster] = fitted ? values[cuts[cluster + 1] - 1] : centers[cluster];
        if (from < to) {
            minima[cluster] = fitted ? Math.min(minima[cluster], weightless[from]) : weightless[from];
            maxima[cluster] = fitted ? Math.max(maxima[cluster], weightless[to - 1]) : weightless[to - 1];
        }
    }

    /** Returns the share of the variance that lies between the clusters, or 1 if there is no variance. */
    double goodnessOfVarianceFit() {
        int heaviest = firstOnScale;
        for (int i = firstOnScale; i < k(); i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        // Half-lengths cannot overflow, and hypot adds their squares without forming them.
        double[] halfMeans = new double[k()];
        double total = 0;
        double halfGrandMean = 0;
        for (int i = firstOnScale; i < k(); i++) {
            halfMeans[i] =
                    (scaledCenters[i] / 2 - scaledCenters[heaviest] / 2) + (meanOffsets[i] - meanOffsets[heaviest]) / 2;
            total += weights[i];
        }
        if (total == 0) {
            return 1;
        }
        for (int i = firstOnScale; i < k(); i++) {
            halfGrandMean += weights[i] / total * halfMeans[i];
        }
        double within = 0;
        double between = 0;
        for (int i = firstOnScale; i < k(); i++) {
            double rootShare = Math.sqrt(weights[i] / total);
            within = Math.hypot(within, rootShare * deviations[i] / 2);
            between = Math.hypot(between, rootShare * halfMeans[i] - rootShare * halfGrandMean);
        }
        double ratio = within / between;
        return within == 0 ? 1 : 1 / (1 + ratio * ratio);
    }
}
