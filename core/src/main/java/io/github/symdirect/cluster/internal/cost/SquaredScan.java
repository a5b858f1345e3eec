package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Kernel.Kind;

/**
 * Finds the best of many starts for one end of a cluster under l2, straight from the prefix sums. That is several times
 * as fast as asking for each cost; see {@code bench targets restrictions}. One thread may use an instance.
 */
public final class SquaredScan {
    private final SegmentedSums sums;
    private final int[] positions;
    private final double ceiling;
    private final boolean applies;
    /** The values between the segment of a start and the end. */
    private final Spread tail = new Spread();

    private double total;

    /** Starts and ends are indices into these positions among the values. No cluster may cost more than the ceiling. */
    public SquaredScan(CenterCost cost, int[] positions, double ceiling) {
        sums = cost.sums;
        this.positions = positions;
        this.ceiling = ceiling;
        applies = cost.distance.kind() == Kind.L2;
    }

    /** Returns whether starts up to this one can be scanned: the distance is l2, and their runs hold a value. */
    public boolean appliesTo(int start, int end) {
        return applies && positions[start] < positions[end];
    }

    /**
     * Returns the start from {@code from} to {@code to} for which {@code keys[start - firstKey]} plus the least cost up
     * to the end is least: the last of equals, or of all if none is finite.
     */
    public int bestStart(double[] keys, int firstKey, int from, int to, int end) {
        double[] offsets = sums.offsets;
        double[] squares = sums.divergences;
        double least = Double.POSITIVE_INFINITY;
        int best = to;
        int tailStart = positions[end];
        tail.clear();
        for (int start = to; start >= from; ) {
            int segment = sums.segmentOf(positions[start]);
            if (sums.starts[segment + 1] < tailStart) {
                sums.joinTo(tail, segment + 1, tailStart);
                tailStart = sums.starts[segment + 1];
            }
            int low = sums.starts[segment];
            double anchor = sums.anchor(segment);
            double endOffset = offsets[tailStart + segment];
            double endSquares = squares[tailStart + segment];
            for (; start >= from && positions[start] >= low; start--) {
                int slot = positions[start] + segment;
                double weight = sums.weightIn(segment, positions[start], tailStart);
                double cost = tail.costWith(weight, anchor, endOffset - offsets[slot], endSquares - squares[slot]);
                if (keys[start - firstKey] + cost < least && cost <= ceiling) {
                    least = keys[start - firstKey] + cost;
                    best = start;
                }
            }
        }
        total = least;
        return best;
    }

    /** Returns the key plus the cost for the last {@link #bestStart}. */
    public double total() {
        return total;
    }
}
