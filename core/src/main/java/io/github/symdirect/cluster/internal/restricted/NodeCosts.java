package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.cost.SquaredScan;
import io.github.symdirect.cluster.internal.data.Galloping;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The cost of a cluster between two nodes, which are some of the allowed cuts, numbered from the first or from the last. It is infinite if the cluster is too long
 * for the restrictions, or costs more than a ceiling that the optimum is known to stay under. Both exclude only longer
 * clusters, which keeps the Monge inequality, and the ceiling keeps sums that are too large to be accurate out of every
 * comparison. One thread may use an instance.
 */
final class NodeCosts {
    private final AllowedCuts cuts;
    private final ClusterCosts costs;
    private final double ceiling;
    private final int[] nodes;
    private final boolean backward;
    /** For each node, its position among the values. */
    private final int[] positions;
    /** For each end, the last start that leaves the cluster large enough, or −1. */
    private final int[] lastStarts;

    private final SquaredScan scan;
    // The band: its first node, and whether all its clusters are plain.
    private int first;
    private boolean plain;
    private double bestTotal;

    /** The nodes ascend. */
    NodeCosts(AllowedCuts cuts, ClusterCosts costs, double ceiling, int[] nodes, boolean backward) {
        this.cuts = cuts;
        this.costs = costs;
        this.ceiling = ceiling;
        this.nodes = nodes;
        this.backward = backward;
        positions = backward
                ? IntArrays.reverse(Arrays.copyOf(cuts.positions(nodes), nodes.length))
                : cuts.positions(nodes);
        scan = new SquaredScan(costs.intervals, positions, ceiling);
        lastStarts = new int[nodes.length];
        for (int end = 0, start = 0; end < nodes.length; end++) {
            while (cuts.firstEnd(lower(start, end)) <= upper(start, end)) {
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

    private int lower(int start, int end) {
        return cut(backward ? end : start);
    }

    private int upper(int start, int end) {
        return cut(backward ? start : end);
    }

    int lastStart(int end) {
        return lastStarts[end];
    }

    void prepareBand(int bandFirst, int last) {
        first = bandFirst;
        plain = isPlain(first, last);
    }

    /** Returns whether a cluster, and so any within it, is short enough and has no fixed center or core. */
    private boolean isPlain(int start, int end) {
        return !isTooLong(start, end) && upper(start, end) < costs.firstSpecialEnd(lower(start, end));
    }

    private boolean isTooLong(int start, int end) {
        return upper(start, end) > cuts.lastEnd(lower(start, end));
    }

    /**
     * Returns the start from {@code from} to {@code to} for which its key plus the cluster's cost is least, the last of
     * equals. If none is finite, no later end can use an earlier start than the last, so that is returned. Keys are
     * indexed from the band's first node.
     */
    int bestStart(double[] keys, int from, int to, int end) {
        int firstPlain = plain ? from : Galloping.first(from, to + 1, from, start -> isPlain(start, end));
        int best = Math.max(from, to);
        int lastUnscanned = to;
        bestTotal = Double.POSITIVE_INFINITY;
        if (firstPlain <= to && scan.appliesTo(to, end)) {
            best = scan.bestStart(keys, first, firstPlain, to, end);
            bestTotal = scan.total();
            lastUnscanned = firstPlain - 1;
        }
        for (int start = lastUnscanned; start >= from; start--) {
            if (start < firstPlain && isTooLong(start, end)) {
                break;
            }
            double cost = start < firstPlain
                    ? costs.between(lower(start, end), upper(start, end))
                    : costs.intervals.least(positions[backward ? end : start], positions[backward ? start : end]);
            if (keys[start - first] + cost < bestTotal && cost <= ceiling) {
                bestTotal = keys[start - first] + cost;
                best = start;
            }
        }
        return best;
    }

    /** Returns the key plus the cost for the last {@link #bestStart}. */
    double bestTotal() {
        return bestTotal;
    }
}
