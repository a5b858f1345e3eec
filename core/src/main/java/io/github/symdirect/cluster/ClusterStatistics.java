package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;

/** The figures of each cluster of a partition, computed from the values themselves whichever method found the cuts. */
final class ClusterStatistics {
    final int[] cuts;
    final double[] centers;
    final double[] weights;
    final double[] costs;
    final double[] minima;
    final double[] maxima;
    final long[] sizes;
    final double[] breaks;
    /** Each cluster's mean less its centre, which keeps the digits that a huge offset would round away. */
    final double[] meanOffsets;

    final double[] deviations;
    final double objective;

    ClusterStatistics(SortedRows sample, Partition partition, Kernel distance, Workers workers) {
        cuts = partition.cuts();
        int k = cuts.length - 1;
        centers = new double[k];
        weights = new double[k];
        costs = new double[k];
        minima = new double[k];
        maxima = new double[k];
        sizes = new long[k];
        breaks = new double[k - 1];
        meanOffsets = new double[k];
        deviations = new double[k];
        SortedValues data = sample.fitted();
        int tasks = Math.min(k, Slices.count(data.size()));
        Slices.run(workers, k, tasks, (slice, from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                measure(data, partition, distance, cluster);
            }
        });
        placeBreaks(data.values(), distance);
        Sum total = new Sum();
        for (int cluster = 0; cluster < k; cluster++) {
            total.add(costs[cluster]);
            countRows(sample, cluster);
        }
        objective = total.value();
    }

    int k() {
        return centers.length;
    }

    private void measure(SortedValues data, Partition partition, Kernel distance, int cluster) {
        int from = cuts[cluster];
        int to = cuts[cluster + 1];
        Moments moments = new Moments(data, from, to, distance.kind());
        double[] found = distance.hasExactMethod() ? null : partition.centers();
        double center = (found == null ? moments.center : found[cluster]) + 0.0;
        centers[cluster] = center;
        weights[cluster] = moments.weight;
        meanOffsets[cluster] = moments.meanLess(center);
        deviations[cluster] = moments.standardDeviation();
        costs[cluster] = distance.hasExactMethod() ? moments.cost(0) : cost(data, from, to, distance, center);
    }

    private static double cost(SortedValues data, int from, int to, Kernel distance, double center) {
        double[] values = data.values();
        Sum sum = new Sum();
        for (int i = from; i < to; i++) {
            double term = distance.between(center, values[i]);
            if (!(term >= 0) && distance.kind() == Kind.CUSTOM) {
                throw new IllegalArgumentException("distance " + distance + " must be 0 or more, but is " + term
                        + " between the centre " + center + " and the value " + values[i]);
            }
            sum.add(data.weight(i) * term);
        }
        return sum.value();
    }

    /** Puts each break where the nearest centre changes, unless a tie or rounding would then relabel a value. */
    private void placeBreaks(double[] values, Kernel distance) {
        for (int i = 0; i < breaks.length; i++) {
            double lastBelow = values[cuts[i + 1] - 1];
            double firstAbove = values[cuts[i + 1]];
            double boundary = distance.boundary(centers[i], centers[i + 1]);
            breaks[i] = (boundary > lastBelow ? Math.min(boundary, Math.nextDown(firstAbove)) : lastBelow) + 0.0;
        }
    }

    private void countRows(SortedRows sample, int cluster) {
        double[] values = sample.fitted().values();
        double[] weightless = sample.weightless();
        int from = cluster == 0 ? 0 : sample.weightlessUpTo(breaks[cluster - 1]);
        int to = cluster == breaks.length ? weightless.length : sample.weightlessUpTo(breaks[cluster]);
        sizes[cluster] = sample.rows(cuts[cluster], cuts[cluster + 1]) + (long) (to - from);
        minima[cluster] = values[cuts[cluster]];
        maxima[cluster] = values[cuts[cluster + 1] - 1];
        if (from < to) {
            minima[cluster] = Math.min(minima[cluster], weightless[from]);
            maxima[cluster] = Math.max(maxima[cluster], weightless[to - 1]);
        }
    }

    /** Returns the share of the variance that lies between the clusters, or 1 if there is no variance. */
    double goodnessOfVarianceFit() {
        int heaviest = 0;
        for (int i = 0; i < k(); i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        // Half-lengths cannot overflow, and hypot adds their squares without forming them.
        double[] halfMeans = new double[k()];
        double total = 0;
        double halfGrandMean = 0;
        for (int i = 0; i < k(); i++) {
            halfMeans[i] = (centers[i] / 2 - centers[heaviest] / 2) + (meanOffsets[i] - meanOffsets[heaviest]) / 2;
            total += weights[i];
        }
        for (int i = 0; i < k(); i++) {
            halfGrandMean += weights[i] / total * halfMeans[i];
        }
        double within = 0;
        double between = 0;
        for (int i = 0; i < k(); i++) {
            double rootShare = Math.sqrt(weights[i] / total);
            within = Math.hypot(within, rootShare * deviations[i] / 2);
            between = Math.hypot(between, rootShare * halfMeans[i] - rootShare * halfGrandMean);
        }
        double ratio = within / between;
        return within == 0 ? 1 : 1 / (1 + ratio * ratio);
    }
}
