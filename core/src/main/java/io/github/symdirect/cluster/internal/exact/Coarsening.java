package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Divides the values into blocks of about equal cost, so that sparse tails keep their detail. Poor blocks cost passes,
 * never the optimum.
 */
final class Coarsening {
    private static final int MAX_TRIES = 12;

    /** Blocks are at least this long on average, so that passes over them are cheap beside one over the values. */
    static final int MIN_LENGTH = 16;

    /** Each slice starts a block, which must not be what sets their number. */
    private static final int MIN_PER_SLICE = 8;

    private final SortedValues data;
    private final Kind kind;
    private final Workers workers;
    /** For each slice of the data, the indices at which blocks start. */
    private final IntArrayList[] starts;
    /** The most that a block costs about its first value. */
    private double logLimit;

    private int size;

    /** Settles on a cost limit that gives {@code suggested} blocks, roughly and within the limits above. */
    Coarsening(SortedValues data, Kind kind, double suggested, Workers workers) {
        this.data = data;
        this.kind = kind;
        this.workers = workers;
        starts = new IntArrayList[Slices.count(data.size())];
        int most = Math.max(1, data.size() / MIN_LENGTH);
        int wanted = (int) Math.min(Math.max(suggested, MIN_PER_SLICE * starts.length), most);
        int length = data.size() / wanted;
        Moments typical = new Moments(data, (data.size() - length) / 2, (data.size() + length) / 2, kind);
        divide(Penalty.log2(typical.costFraction) + typical.costExponent + 4);
        approach(wanted);
    }

    /** Follows the law for smooth data, in growing strides since heavy tails lag behind it, and bisects once past. */
    private void approach(int wanted) {
        double tooFine = Double.NEGATIVE_INFINITY;
        double tooCoarse = Double.POSITIVE_INFINITY;
        for (int tries = 1; tries < MAX_TRIES && (size < wanted / 2 || size / 2 > wanted); tries++) {
            if (size > wanted) {
                tooFine = logLimit;
            } else {
                tooCoarse = logLimit;
            }
            double stride = PenaltySearch.octavesBetween(kind, data.size(), size, wanted) * (1 << (tries - 1));
            divide(Double.isFinite(tooCoarse - tooFine) ? (tooFine + tooCoarse) / 2 : logLimit + stride);
        }
    }

    /** Estimates the price of k clusters from the number of blocks. */
    double logPrice(int k) {
        return logLimit - 1 + PenaltySearch.octavesBetween(kind, data.size(), size, k);
    }

    /** Returns the problem with a knot at the start of each block. */
    Relaxation relaxation() {
        IntArrayList knots = new IntArrayList(size + 1);
        for (IntArrayList ofSlice : starts) {
            knots.addAll(ofSlice);
        }
        if (knots.topInt() < data.size() - 1) {
            knots.add(data.size() - 1);
        }
        return new Relaxation(data, knots.toIntArray());
    }

    private void divide(double nextLogLimit) {
        logLimit = Penalty.clamp(kind, nextLogLimit);
        Penalty limit = new Penalty(kind, logLimit);
        Slices.run(workers, data.size(), starts.length, (slice, from, to) -> {
            IntArrayList found = new IntArrayList();
            for (int start = from; start < to; start = blockEnd(limit, start, to)) {
                found.add(start);
            }
            starts[slice] = found;
        });
        size = 0;
        for (IntArrayList ofSlice : starts) {
            size += ofSlice.size();
        }
    }

    /** A value too dear for a block becomes a block of its own, so that no weight is spread across a wide gap. */
    private int blockEnd(Penalty limit, int start, int to) {
        double[] values = data.values();
        double cost = 0;
        for (int end = start + 1; end < to; end++) {
            double added = limit.cost(data.weight(end), values[start], values[end]);
            cost += added;
            if (cost > limit.price) {
                return added > limit.price && end - start > 1 ? end - 1 : end;
            }
        }
        return to;
    }
}
