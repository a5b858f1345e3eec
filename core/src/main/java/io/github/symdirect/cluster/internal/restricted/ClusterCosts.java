package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.cost.IntervalCost;

/**
 * The cost of a cluster between two allowed cuts. It is infinite if the cluster ends too late, or costs more than a
 * ceiling that the optimum is known to stay under. Both exclude only longer clusters, which keeps the Monge
 * inequality, and the ceiling keeps sums that are too large to be accurate out of every comparison.
 */
final class ClusterCosts {
    private final AllowedCuts cuts;
    private final IntervalCost cost;
    private final double[] fixedCenters;
    private final double ceiling;

    ClusterCosts(AllowedCuts cuts, IntervalCost cost, double[] fixedCenters, double ceiling) {
        this.cuts = cuts;
        this.cost = cost;
        this.fixedCenters = fixedCenters;
        this.ceiling = ceiling;
    }

    double ceiling() {
        return ceiling;
    }

    /** Returns the last end up to which {@link #between} has no restriction to heed. */
    int lastPlainEnd(int start) {
        return Math.min(cuts.lastEnd(start), cuts.firstEndWithCenter(start) - 1);
    }

    double between(int start, int end, int lastPlainEnd) {
        int from = cuts.position(start);
        int to = cuts.position(end);
        double found = end <= lastPlainEnd ? cost.least(from, to) : restricted(start, end, from, to);
        return found <= ceiling ? found : Double.POSITIVE_INFINITY;
    }

    private double restricted(int start, int end, int from, int to) {
        return end > cuts.lastEnd(start)
                ? Double.POSITIVE_INFINITY
                : cost.around(from, to, fixedCenters[cuts.centersBefore(start)]);
    }
}
