package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.cost.IntervalCost;

/**
 * The cost of a cluster between two nodes, which are some of the allowed cuts, numbered from the first or from the last.
 * It is infinite if the cluster is too long for the restrictions, or costs more than a ceiling that the optimum is
 * known to stay under. Both exclude only longer clusters, which keeps the Monge inequality, and the ceiling keeps sums
 * that are too large to be accurate out of every comparison. One thread may use an instance.
 */
final class ClusterCosts {
    /** A band with fewer starts is not worth copying its sums. */
    private static final int MIN_STARTS_TO_COPY = 4;

    private static final double LEAST_WEIGHT_SHARE = 1e-4;

    private final AllowedCuts cuts;
    private final IntervalCost cost;
    private final double[] fixedCenters;
    private final double ceiling;
    private final int[] nodes;
    private final boolean backward;
    /** For each end, the last start that leaves the cluster large enough, or −1. */
    private final int[] lastStarts;

    // The band: its first node, whether no cluster in it meets a restriction, and whether its sums are below.
    private int first;
    private boolean plain;
    private boolean copied;
    /** For each node of the band, its position among the values, and the sums of l2 from the pivot to there. */
    private int[] positions = {};

    private double[] weights = {};
    private double[] moments = {};
    private double[] squares = {};
    private double bestTotal;

    /** The nodes ascend. The fixed centres are on the scale of the costs. */
    ClusterCosts(
            AllowedCuts cuts, IntervalCost cost, double[] fixedCenters, double ceiling, int[] nodes, boolean backward) {
        this.cuts = cuts;
        this.cost = cost.forOneThread();
        this.fixedCenters = fixedCenters;
        this.ceiling = ceiling;
        this.nodes = nodes;
        this.backward = backward;
        lastStarts = new int[nodes.length];
        for (int end = 0, start = 0; end < nodes.length; end++) {
            while (backward ? cuts.firstEnd(cut(end)) <= cut(start) : cuts.firstEnd(cut(start)) <= cut(end)) {
                start++;
            }
            lastStarts[end] = start - 1;
        }
    }

    int size() {
        return nodes.length;
    }

    int cut(int node) {
        return nodes[backward ? nodes.length - 1 - node : node];
    }

    int lastStart(int end) {
        return lastStarts[end];
    }

    void prepareBand(int bandFirst, int pivot, int last) {
        first = bandFirst;
        int count = last - first + 1;
        if (positions.length < count) {
            int capacity = (int) Math.min(nodes.length, 2L * count);
            positions = new int[capacity];
            weights = new double[capacity];
            moments = new double[capacity];
            squares = new double[capacity];
        }
        for (int i = 0; i < count; i++) {
            positions[i] = cuts.position(cut(first + i));
        }
        plain = isPlain(first, last);
        copied = pivot - first >= MIN_STARTS_TO_COPY
                && positions[pivot - first] != positions[pivot - first + 1]
                && cost.copySquaredSums(positions, count, pivot - first, weights, moments, squares);
    }

    /** Returns whether a cluster, and so any within it, has no fixed centre and is short enough. */
    private boolean isPlain(int start, int end) {
        int low = cut(backward ? end : start);
        return cut(backward ? start : end) <= Math.min(cuts.lastEnd(low), cuts.firstEndWithCenter(low) - 1);
    }

    /**
     * Returns the start from {@code from} to {@code to} for which its key plus the cluster's cost is least, the last of
     * equals. If none is finite, no later end can use an earlier start than the last, so that is returned. Keys are indexed from the band's first node.
     */
    int bestStart(double[] keys, int from, int to, int end) {
        boolean allPlain = plain || isPlain(from, end);
        // Beyond the pivot, the weight of a run is a difference, which must not cancel.
        if (copied
                && allPlain
                && from <= to
                && weights[end - first] - weights[to - first] > LEAST_WEIGHT_SHARE * weights[end - first]) {
            int best = first + bestSquaredStart(keys, from - first, to - first, end - first);
            // The best of all starts is also the best under the ceiling, unless it is above it or was not reached.
            if (bestTotal - keys[best - first] <= ceiling) {
                return best;
            }
        }
        double least = Double.POSITIVE_INFINITY;
        int best = from;
        for (int start = from; start <= to; start++) {
            double found = between(start, end, allPlain);
            if (found <= ceiling && keys[start - first] + found <= least) {
                least = keys[start - first] + found;
                best = start;
            }
        }
        bestTotal = least;
        return least < Double.POSITIVE_INFINITY ? best : Math.max(from, to);
    }

    /** Returns the key plus the cost for the last {@link #bestStart}. */
    double bestTotal() {
        return bestTotal;
    }

    /** The same without the ceiling, on the copied sums, which is faster; see the bench's RestrictionRows. */
    private int bestSquaredStart(double[] keys, int from, int to, int end) {
        double endWeight = weights[end];
        double endMoment = moments[end];
        double least = Double.POSITIVE_INFINITY;
        int best = from;
        for (int start = from; start <= to; start++) {
            double moment = endMoment - moments[start];
            double total = keys[start] - squares[start] - moment / (endWeight - weights[start]) * moment;
            if (total <= least) {
                least = total;
                best = start;
            }
        }
        bestTotal = least + squares[end];
        return best;
    }

    private double between(int start, int end, boolean knownPlain) {
        int from = positions[(backward ? end : start) - first];
        int to = positions[(backward ? start : end) - first];
        if (knownPlain) {
            return cost.least(from, to);
        }
        int low = cut(backward ? end : start);
        int high = cut(backward ? start : end);
        if (high > cuts.lastEnd(low)) {
            return Double.POSITIVE_INFINITY;
        }
        return high < cuts.firstEndWithCenter(low)
                ? cost.least(from, to)
                : cost.around(from, to, fixedCenters[cuts.centersBefore(low)]);
    }
}
