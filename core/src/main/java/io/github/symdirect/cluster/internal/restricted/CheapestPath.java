package io.github.symdirect.cluster.internal.restricted;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Finds the cheapest path to each of some allowed cuts, the <em>nodes</em>, when each cluster costs a price on top.
 *
 * <p>Costs are Monge, so the best start of a cluster never falls as its end rises. The pass advances in bands (Wilber,
 * <i>The concave least-weight subsequence problem revisited</i>). It solves the ends after the last solved node, the
 * <em>pivot</em>, by divide and conquer, as if no cluster could start beyond the pivot. If one could for some end, it
 * could for the band's last too, so one scan checks the assumption.
 */
final class CheapestPath {
    /** A path with its cost, the price left out. If there is no path, it has no cuts and a count of −1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Found(double price, int[] path, double cost) {
        int count() {
            return path.length - 1;
        }
    }

    private final NodeCosts costs;
    private final BooleanSupplier interrupted;
    private final int size;
    /** The cost and count of the cheapest path to each node. They are kept apart, so a high price loses no digits. */
    final double[] totals;

    final int[] counts;
    private final int[] starts;
    private double price;
    // The band: its first start, and for each start the total with the price of the clusters beyond a base count.
    private int first;
    private int baseCount;
    private double[] keys = new double[0];

    CheapestPath(NodeCosts costs, BooleanSupplier interrupted) {
        this.costs = costs;
        this.interrupted = interrupted;
        size = costs.size();
        totals = new double[size];
        counts = new int[size];
        starts = new int[size];
    }

    Found at(double nextPrice) {
        price = nextPrice;
        for (int pivot = 0; pivot < size - 1; ) {
            if (interrupted.getAsBoolean()) {
                throw new CancellationException("clustering was interrupted before the exact method had an answer");
            }
            pivot = solveBand(pivot);
        }
        int[] path = new int[totals[size - 1] < Double.POSITIVE_INFINITY ? counts[size - 1] + 1 : 0];
        for (int i = path.length - 1, node = size - 1; i >= 0; i--, node = starts[node]) {
            path[i] = costs.cut(node);
        }
        return new Found(price, path, totals[size - 1]);
    }

    /** Solves some nodes after the pivot, and returns the last of them. */
    private int solveBand(int pivot) {
        first = starts[pivot];
        baseCount = counts[first];
        // The next clusters are about as long as the last, so ends this near seldom have a start beyond the pivot.
        int last = pivot + Math.min(size - 1 - pivot, 1 + (pivot - first) / 4 * 3);
        while (last < size - 1 && costs.lastStart(last + 1) <= pivot) {
            last++;
        }
        if (keys.length <= last - first) {
            keys = new double[(int) Math.min(size, 2L * (last - first + 1))];
        }
        setKeys(first, pivot);
        costs.prepareBand(first, last);
        solve(pivot + 1, last, first, pivot);
        setKeys(pivot + 1, last);
        while (costs.lastStart(last) > pivot && gainsByLaterStart(pivot, last)) {
            last = pivot + (last - pivot + 1) / 2;
        }
        return last;
    }

    private void setKeys(int from, int to) {
        for (int node = from; node <= to; node++) {
            keys[node - first] = totals[node] + price * (counts[node] - baseCount);
        }
    }

    /** Solves the ends {@code low} to {@code high}, whose best starts are among the nodes {@code from} to {@code to}. */
    private void solve(int low, int high, int from, int to) {
        while (low <= high) {
            // With one start left, there is nothing to gain by halving.
            int end = from == to ? low : (low + high) >>> 1;
            int start = costs.bestStart(keys, from, Math.min(to, costs.lastStart(end)), end);
            totals[end] = costs.bestTotal() - price * (counts[start] - baseCount);
            counts[end] = counts[start] + 1;
            starts[end] = start;
            if (low < end) {
                solve(low, end - 1, from, start);
            }
            low = end + 1;
            from = start;
        }
    }

    /** An end that no path reaches says nothing of those before it, so it counts as a gain. */
    private boolean gainsByLaterStart(int pivot, int end) {
        costs.bestStart(keys, pivot + 1, costs.lastStart(end), end);
        return totals[end] == Double.POSITIVE_INFINITY || costs.bestTotal() + price < keys[end - first];
    }
}
