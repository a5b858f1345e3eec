package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.choose.Quadrature;
import io.github.symdirect.cluster.internal.choose.Resolution;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Slices;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Scores a partition as a Gaussian mixture with one component for each cluster, by the rules of Ckmeans.1d.dp:
 * BIC = 2 ln L − (3k − 1) ln N. N is the total weight, but equal weights count as 1 each. Unlike there, no component
 * is narrower than the rounding of the data.
 */
final class Bic {
    /** A term this far below the largest, in logarithms, adds less than 1e-17 of it. */
    private static final double NEGLIGIBLE = 40;

    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private final SortedRows rows;
    private final ClusterStatistics statistics;
    private final Quadrature quadrature;
    private final double[] values;
    private final double weightOnScale;
    private final double[] sigmas;
    /** The logarithm of each component's density at its mean, times its share of the weight. */
    private final double[] logPeaks;
    // A binary tree over the components, with the highest peak and the largest sigma below each node. Node i joins
    // nodes 2i and 2i + 1, and the components are the nodes from the number of leaves on.
    private final int leaves;
    private final double[] highest;
    private final double[] widest;

    private Bic(SortedRows rows, ClusterStatistics statistics, Quadrature quadrature) {
        this.rows = rows;
        this.statistics = statistics;
        this.quadrature = quadrature;
        values = rows.scale().values().values();
        weightOnScale = statistics.firstOnScale == 0
                ? quadrature.totalWeight()
                : Arrays.stream(statistics.weights, statistics.firstOnScale, statistics.k())
                        .sum();
        sigmas = new double[statistics.k()];
        logPeaks = new double[statistics.k()];
        for (int cluster = 0; cluster < sigmas.length; cluster++) {
            sigmas[cluster] = 1;
            logPeaks[cluster] = Double.NEGATIVE_INFINITY;
            if (hasComponent(cluster)) {
                fitComponent(cluster, statistics.cuts[cluster], statistics.cuts[cluster + 1]);
            }
        }
        leaves = Integer.highestOneBit(2 * sigmas.length - 1);
        highest = new double[2 * leaves];
        widest = new double[2 * leaves];
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        System.arraycopy(logPeaks, 0, highest, leaves, logPeaks.length);
        System.arraycopy(sigmas, 0, widest, leaves, sigmas.length);
        for (int node = leaves - 1; node > 0; node--) {
            highest[node] = Math.max(highest[2 * node], highest[2 * node + 1]);
            widest[node] = Math.max(widest[2 * node], widest[2 * node + 1]);
        }
    }

    static double of(SortedRows rows, ClusterStatistics statistics, Quadrature quadrature, Workers workers) {
        Bic mixture = new Bic(rows, statistics, quadrature);
        int k = statistics.k();
        double[] parts = new double[Math.min(k, Slices.count(rows.fitted().size()))];
        Slices.run(workers, k, parts.length, (slice, from, to) -> parts[slice] = mixture.meanLogDensity(from, to));
        double total = rows.equalWeights() ? (double) rows.rows(0, rows.fitted().size()) : quadrature.totalWeight();
        double counted = total * (mixture.weightOnScale / quadrature.totalWeight());
        double parameters = 3.0 * (k - statistics.firstOnScale) - 1;
        double bic = counted == 0 ? 0 : 2 * Arrays.stream(parts).sum() * total - parameters * Math.log(counted);
        // Only weights near the largest double can overflow it.
        return bic >= -Double.MAX_VALUE ? Math.min(bic, Double.MAX_VALUE) : -Double.MAX_VALUE;
    }

    private boolean hasComponent(int cluster) {
        return statistics.weights[cluster] > 0 && cluster >= statistics.firstOnScale;
    }

    private void fitComponent(int cluster, int from, int to) {
        int nearMean = Galloping.first(from, to - 1, (from + to) >>> 1, i -> fromMean(cluster, values[i]) >= 0);
        double step = rows.scale()
                .lengthAt(
                        rows.fitted().values()[nearMean],
                        Resolution.near(rows.fitted(), nearMean, rows.rows(from, to) >= 2L * (to - from)));
        double sigma = Math.max(Double.MIN_VALUE, Math.max(step / 2, sigma(cluster, from, to)));
        sigmas[cluster] = Math.min(sigma, Double.MAX_VALUE);
        double logShare = Math.log(statistics.weights[cluster]) - Math.log(weightOnScale);
        logPeaks[cluster] = logShare - Math.log(sigmas[cluster]) - LOG_ROOT_TWO_PI;
        if (sigma < 2 * step) {
            // Over a grid this coarse, the densities add up to as much as 1.014 (by Poisson summation). With many rows
            // that gain would pay for a component on every grid point.
            double ripple = Math.exp(-2 * Math.pow(Math.PI * sigma / step, 2));
            double phase = 2 * Math.PI * (fromMean(cluster, values[nearMean]) / step);
            logPeaks[cluster] -= Math.log1p(2 * ripple * Math.cos(phase));
        }
    }

    /** Returns the sample standard deviation or, where there is none, a width from the gap to the next value. */
    private double sigma(int cluster, int from, int to) {
        int size = rows.fitted().size();
        double count = (double) rows.rows(from, to);
        if (to - from > 1) {
            return statistics.deviations[cluster] * Math.sqrt(count / (count - 1));
        }
        double below = from > 0 ? values[from] - values[from - 1] : Double.POSITIVE_INFINITY;
        double above = to < size ? values[to] - values[from] : Double.POSITIVE_INFINITY;
        double gap = size == 1 ? 1 : Math.min(below, above);
        return count > 1 ? gap / 6 : gap;
    }

    /** Returns the part of the weighted mean of the log density that comes from these clusters. */
    private double meanLogDensity(int firstCluster, int endCluster) {
        IntArrayList found = new IntArrayList();
        double sum = 0;
        for (int cluster = firstCluster; cluster < endCluster; cluster++) {
            int from = statistics.cuts[cluster];
            int to = statistics.cuts[cluster + 1];
            if (hasComponent(cluster)) {
                found.clear();
                double floor = Math.min(logTerm(cluster, values[from], 0), logTerm(cluster, values[to - 1], 0));
                findComponents(cluster, floor - NEGLIGIBLE, 1, leaves, found);
                int[] near = found.elements();
                int count = found.size();
                double narrowest = Double.MAX_VALUE;
                for (int i = 0; i < count; i++) {
                    narrowest = Math.min(narrowest, sigmas[near[i]]);
                }
                sum += quadrature.share(from, to, narrowest, (value, offset) -> logDensity(value, offset, near, count));
            }
        }
        return sum;
    }

    /** Lists a cluster's own component and those that rise above a floor on it, among the {@code span} below a node. */
    private void findComponents(int cluster, double floor, int node, int span, IntArrayList found) {
        int first = node * span - leaves;
        int last = Math.min(first + span, sigmas.length) - 1;
        if (first > cluster || last < cluster) {
            if (highest[node] == Double.NEGATIVE_INFINITY) {
                return;
            }
            double apart = first > cluster
                    ? fromMean(first, values[statistics.cuts[cluster + 1] - 1])
                    : fromMean(last, values[statistics.cuts[cluster]]);
            double z = apart / widest[node];
            if (highest[node] - z * z / 2 <= floor) {
                return;
            }
        }
        if (span == 1) {
            found.add(first);
        } else {
            findComponents(cluster, floor, 2 * node, span / 2, found);
            findComponents(cluster, floor, 2 * node + 1, span / 2, found);
        }
    }

    /** Sums relative to the largest term, so that a value far from every mean does not end as ln 0. */
    private double logDensity(double value, double offset, int[] near, int count) {
        double largest = -Double.MAX_VALUE;
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double term = logTerm(near[i], value, offset);
            double apart = Math.abs(term - largest);
            double ratio = apart < NEGLIGIBLE ? Math.exp(-apart) : 0;
            if (term > largest) {
                sum = sum * ratio + 1;
                largest = term;
            } else {
                sum += ratio;
            }
        }
        return largest + Math.log(Math.max(1, sum));
    }

    private double logTerm(int component, double value, double offset) {
        double z = (fromMean(component, value) + offset) / sigmas[component];
        return logPeaks[component] - z * z / 2;
    }

    private double fromMean(int cluster, double value) {
        return (value - statistics.scaledCenters[cluster]) - statistics.meanOffsets[cluster];
    }
}
