package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.Sum;

/**
 * Scores a partition as a Gaussian mixture with one component for each cluster, by the rules of Ckmeans.1d.dp:
 * BIC = 2 ln L − (3k − 1) ln N. N is the total weight, but equal weights count as 1 each.
 */
final class Bic {
    /** A term this far below the largest, in logarithms, adds less than 1e-17 of it. */
    private static final double NEGLIGIBLE = 40;

    private static final int MIN_RUN = 64;
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private final SortedRows sample;
    private final ClusterStatistics statistics;
    private final double[] values;
    private final double[] sigmas;
    /** The logarithm of each component's density at its mean, times its share of the weight. */
    private final double[] logPeaks;

    private final double total;

    private Bic(SortedRows sample, ClusterStatistics statistics) {
        this.sample = sample;
        this.statistics = statistics;
        values = sample.fitted().values();
        sigmas = new double[statistics.k()];
        logPeaks = new double[statistics.k()];
        Sum weight = new Sum();
        for (double clusterWeight : statistics.weights) {
            weight.add(clusterWeight);
        }
        for (int cluster = 0; cluster < sigmas.length; cluster++) {
            sigmas[cluster] = Math.max(Double.MIN_VALUE, Math.min(sigma(cluster), Double.MAX_VALUE));
            double logShare = Math.log(statistics.weights[cluster]) - Math.log(weight.value());
            logPeaks[cluster] = logShare - Math.log(sigmas[cluster]) - LOG_ROOT_TWO_PI;
        }
        total = sample.equalWeights() ? sample.rows(0, sample.fitted().size()) : weight.value();
    }

    static double of(SortedRows sample, ClusterStatistics statistics, Workers workers) {
        Bic mixture = new Bic(sample, statistics);
        int size = sample.fitted().size();
        double[] parts = new double[Slices.count(size)];
        Slices.run(workers, size, parts.length, (slice, from, to) -> parts[slice] = mixture.logLikelihood(from, to));
        double logLikelihood = 0;
        for (double part : parts) {
            logLikelihood += part;
        }
        double bic = 2 * logLikelihood - (3.0 * statistics.k() - 1) * Math.log(mixture.total);
        // Only weights near the largest double can overflow it.
        return bic >= -Double.MAX_VALUE ? Math.min(bic, Double.MAX_VALUE) : -Double.MAX_VALUE;
    }

    /** Returns the sample standard deviation or, where there is none, a width from the gap to the next value. */
    private double sigma(int cluster) {
        int from = statistics.cuts[cluster];
        int to = statistics.cuts[cluster + 1];
        int size = sample.fitted().size();
        int rows = sample.rows(from, to);
        if (to - from > 1) {
            return statistics.deviations[cluster] * Math.sqrt(rows / (rows - 1.0));
        }
        double below = from > 0 ? values[from] - values[from - 1] : Double.POSITIVE_INFINITY;
        double above = to < size ? values[to] - values[from] : Double.POSITIVE_INFINITY;
        double gap = size == 1 ? 1 : Math.min(below, above);
        return rows > 1 ? gap / 6 : gap;
    }

    private double logLikelihood(int from, int to) {
        int[] near = new int[sigmas.length];
        Sum sum = new Sum();
        int cluster = 0;
        for (int start = from; start < to; ) {
            while (statistics.cuts[cluster + 1] <= start) {
                cluster++;
            }
            // Runs of about k values make the choice of components cheap beside the values, and still sharp.
            int end = start + Math.min(Math.min(to, statistics.cuts[cluster + 1]) - start, MIN_RUN + sigmas.length);
            int count = componentsThatMatter(cluster, values[start], values[end - 1], near);
            for (; start < end; start++) {
                double weight = sample.equalWeights()
                        ? sample.rows(start, start + 1)
                        : sample.fitted().weight(start);
                sum.add(weight == 0 ? 0 : weight * logDensity(values[start], near, count));
            }
        }
        return sum.value();
    }

    /** Lists the components that are not negligible beside the cluster's own on all of [low, high]. */
    private int componentsThatMatter(int cluster, double low, double high, int[] near) {
        double floor = Math.min(logTerm(cluster, low), logTerm(cluster, high)) - NEGLIGIBLE;
        int count = 0;
        for (int other = 0; other < sigmas.length; other++) {
            if (other == cluster || logTerm(other, other < cluster ? low : high) > floor) {
                near[count++] = other;
            }
        }
        return count;
    }

    /** Sums relative to the largest term, so that a value far from every mean does not end as ln 0. */
    private double logDensity(double value, int[] near, int count) {
        double largest = -Double.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            largest = Math.max(largest, logTerm(near[i], value));
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double relative = logTerm(near[i], value) - largest;
            sum += relative == 0 ? 1 : relative > -NEGLIGIBLE ? Math.exp(relative) : 0;
        }
        return largest + Math.log(Math.max(1, sum));
    }

    private double logTerm(int component, double value) {
        double z = ((value - statistics.centers[component]) - statistics.meanOffsets[component]) / sigmas[component];
        return logPeaks[component] - z * z / 2;
    }
}
