package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Kernel.Kind;

/**
 * Finds the best of many starts for one end of a cluster under l2, straight from the prefix sums. That is several times
 * as fast as asking for each cost; see {@code bench speed restrictions}. One thread may use an instance.
 */
public final class SquaredScan {
    private final SegmentedSums sums;
    private final int[] positions;
    private final double ceiling;
    private final boolean applies;
    /** The values between the segment of a start and the end. */
    private final Spread tail = new Spread();

    private double total;
    private int best;

    /** Starts and ends are indices into these positions among the values, which ascend or descend. No cluster may cost more than the ceiling. */
    public SquaredScan(CenterCost cost, int[] positions, double ceiling) {
        sums = cost.sums;
        this.positions = positions;
        this.ceiling = ceiling;
        applies = cost.distance.kind() == Kind.L2;
    }

    /** Returns whether starts up to this one can be scanned: the distance is l2, and their intervals hold a value. */
    public boolean appliesTo(int start, int end) {
        return applies && positions[start] != positions[end];
    }

    /**
     * Returns the start from {@code from} to {@code to} for which {@code keys[start - firstKey]} plus the least cost up
     * to the end is least: the last of equals, or of all if none is finite.
     */
    public int bestStart(double[] keys, int firstKey, int from, int to, int end) {
        // In a backward pass a start lies above its end, and its segment is that of the value before it.
        int back = positions[to] > positions[end] ? 1 : 0;
        int edge = positions[end];
        total = Double.POSITIVE_INFINITY;
        best = to;
        tail.clear();
        for (int start = to; start >= from; ) {
            int segment = sums.segmentOf(positions[start] - back);
            int near = sums.starts[segment + 1 - back];
            if (back == 0 ? near < edge : near > edge) {
                sums.joinTo(tail, Math.min(near, edge), Math.max(near, edge));
                edge = near;
            }
            start = scanSegment(keys, firstKey, from, start, segment, edge);
        }
        return best;
    }

    /** Tries the starts from {@code to} down that lie in a segment, with intervals up to an edge, and returns the next. */
    private int scanSegment(double[] keys, int firstKey, int from, int to, int segment, int edge) {
        double[] offsets = sums.offsets;
        double[] squares = sums.divergences;
        int low = sums.starts[segment];
        int high = sums.starts[segment + 1];
        double sign = positions[to] < edge ? 1 : -1;
        double anchor = sums.anchor(segment);
        double edgeOffset = offsets[edge + segment];
        double edgeSquares = squares[edge + segment];
        double least = total;
        int found = best;
        int start = to;
        for (; start >= from && positions[start] >= low && positions[start] <= high; start--) {
            int slot = positions[start] + segment;
            double cost = tail.costWith(
                    sign * sums.weightIn(segment, positions[start], edge),
                    anchor,
                    sign * (edgeOffset - offsets[slot]),
                    sign * (edgeSquares - squares[slot]));
            if (keys[start - firstKey] + cost < least && cost <= ceiling) {
                least = keys[start - firstKey] + cost;
                found = start;
            }
        }
        total = least;
        best = found;
        return start;
    }

    /** Returns the key plus the cost for the last {@link #bestStart}. */
    public double total() {
        return total;
    }
}
