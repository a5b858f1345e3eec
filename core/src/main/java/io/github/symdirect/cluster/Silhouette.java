package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Rousseeuw's mean silhouette under |x − y|, in linear time. On a line, the mean distance from a value to another
 * cluster is the distance to that cluster's mean, and the nearest cluster is a neighbour.
 */
final class Silhouette {
    private final SortedRows rows;
    private final SortedValues data;
    private final ClusterStatistics statistics;
    /** The clusters that have weight. */
    private final int[] clusters;

    private final double totalWeight;
    private final boolean weightsAreCounts;

    private Silhouette(SortedRows rows, ClusterStatistics statistics) {
        this.rows = rows;
        this.statistics = statistics;
        data = rows.scale().values();
        clusters = IntStream.range(statistics.firstOnScale, statistics.k())
                .filter(i -> statistics.weights[i] > 0)
                .toArray();
        totalWeight = Arrays.stream(statistics.weights, statistics.firstOnScale, statistics.k())
                .sum();
        weightsAreCounts = !rows.equalWeights()
                && IntStream.range(0, data.size()).allMatch(i -> data.weight(i) == Math.rint(data.weight(i)));
    }

    /** Returns the weighted mean over all rows, from −1 to 1. A row alone in its cluster scores 0, as does k = 1. */
    static double of(SortedRows rows, ClusterStatistics statistics, Workers workers) {
        Silhouette silhouette = new Silhouette(rows, statistics);
        int count = silhouette.clusters.length;
        double[] parts = new double
                [Math.max(1, Math.min(count, Slices.count(rows.fitted().size())))];
        Slices.run(workers, count, parts.length, (slice, from, to) -> {
            for (int i = from; i < to && count > 1; i++) {
                parts[slice] += silhouette.partOf(i);
            }
        });
        return Arrays.stream(parts).sum();
    }

    /** Lengths are halved throughout, so that they cannot overflow. */
    private double partOf(int index) {
        int cluster = clusters[index];
        int from = statistics.cuts[cluster];
        int to = statistics.cuts[cluster + 1];
        double[] values = data.values();
        double weight = statistics.weights[cluster];
        // The share of the cluster's weight below the value, and the mean distance to the whole cluster.
        double below = 0;
        double within = -halfFromMean(cluster, values[from]);
        double sum = 0;
        for (int i = from; i < to; i++) {
            within += i == from ? 0 : (values[i] / 2 - values[i - 1] / 2) * (2 * below - 1);
            below += data.weight(i) / weight;
            double own = weightsAreCounts ? 1 : data.weight(i) / (double) rows.rows(i, i + 1);
            double a = Math.max(0, within) / (1 - own / weight);
            double b = Math.min(
                    index > 0 ? halfFromMean(clusters[index - 1], values[i]) : Double.MAX_VALUE,
                    index < clusters.length - 1 ? -halfFromMean(clusters[index + 1], values[i]) : Double.MAX_VALUE);
            double score = (b - a) / Math.max(a, b);
            sum += own < weight && !Double.isNaN(score) ? data.weight(i) / totalWeight * score : 0;
        }
        return sum;
    }

    private double halfFromMean(int cluster, double value) {
        return (value / 2 - statistics.scaledCenters[cluster] / 2) - statistics.meanOffsets[cluster] / 2;
    }
}
