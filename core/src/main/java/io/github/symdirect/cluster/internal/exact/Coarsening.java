package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.pass.Price;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Divides the values into bins of about equal cost, so that sparse tails keep their detail. Poor bins cost passes,
 * never the optimum.
 */
final class Coarsening {
    private static final int MAX_TRIES = 12;

    /** Bins are at least this long on average, so that passes over them are cheap beside one over the values. */
    private static final int MIN_LENGTH = 16;

    /** With fewer bins in a cluster, their optimum says no more about the price than their number does. */
    private static final int MIN_PER_CLUSTER = 4;

    private static final double GOLDEN_RATIO = 0.6180339887;

    /** Each slice starts a bin, which must not be what sets their number. */
    private static final int MIN_PER_SLICE = 8;

    private final SortedValues data;
    private final Kind kind;
    private final Workers workers;
    /** For each slice of the data, the indices at which bins start. */
    private final IntArrayList[] starts;
    /** The most that a bin costs about its first value. */
    private double logLimit;

    private int size;
    private final int[] knots;

    /** Finds a cost limit that gives {@code wanted} bins, within a factor of two if it can. */
    Coarsening(SortedValues data, Kind kind, int wanted, Workers workers) {
        this.data = data;
        this.kind = kind;
        this.workers = workers;
        starts = new IntArrayList[Slices.count(data.size())];
        int length = data.size() / wanted;
        Moments typical = new Moments(data, (data.size() - length) / 2, (data.size() + length) / 2, kind);
        divide(Price.log2(typical.costFraction) + typical.costExponent + 4);
        approach(wanted);
        knots = gatherKnots();
    }

    /** Returns the number of bins for k clusters. It is the same for many ks, which can then share their bins. */
    static int binsFor(int size, int k) {
        // The prices that give k span a share of about 1 / k, and bins move them by about √k / (bins per cluster)².
        double suggested = Math.max(k * (16 + StrictMath.pow(k, 0.75) / 2), MIN_PER_SLICE * Slices.count(size));
        return (int) Math.min(Math.scalb(1.0, Math.getExponent(1.5 * suggested)), Math.max(1, size / MIN_LENGTH));
    }

    /** Returns whether the bins are enough to find the price of k clusters, and few enough to save time. */
    boolean suits(int k) {
        return knots.length / MIN_PER_CLUSTER >= k && knots.length <= data.size() / 4;
    }

    /** Returns the cuts of at most k clusters of about equal cost, and fewer if there are fewer bins. */
    int[] guide(int k) {
        int[] cuts = new int[Math.min(k, size) + 1];
        Arrays.setAll(
                cuts, i -> i == cuts.length - 1 ? data.size() : knots[(int) ((long) i * size / (cuts.length - 1))]);
        return cuts;
    }

    /** Steps as smooth data would need, in growing strides since heavy tails need more, and bisects once past. */
    private void approach(int wanted) {
        double tooFine = Double.NEGATIVE_INFINITY;
        double tooCoarse = Double.POSITIVE_INFINITY;
        for (int tries = 1; tries < MAX_TRIES && (size < wanted / 2 || size / 2 > wanted); tries++) {
            if (size > wanted) {
                tooFine = logLimit;
            } else {
                tooCoarse = logLimit;
            }
            double stride = PriceSearch.octavesBetween(kind, data.size(), size, wanted) * (1 << (tries - 1));
            divide(Double.isFinite(tooCoarse - tooFine) ? (tooFine + tooCoarse) / 2 : logLimit + stride);
        }
    }

    /** Estimates the price of k clusters from the number of bins. */
    double logPrice(int k) {
        return logLimit - 1 + PriceSearch.octavesBetween(kind, data.size(), size, k);
    }

    /** Returns the problem with a knot at the start of each bin. */
    Relaxation relaxation() {
        return Relaxation.of(data, knots, workers);
    }

    private int[] gatherKnots() {
        IntArrayList all = new IntArrayList(size + 1);
        for (IntArrayList ofSlice : starts) {
            all.addElements(all.size(), ofSlice.elements(), 0, ofSlice.size());
        }
        if (all.topInt() < data.size() - 1) {
            all.add(data.size() - 1);
        }
        return all.toIntArray();
    }

    private void divide(double nextLogLimit) {
        logLimit = Price.clamp(kind, nextLogLimit);
        Slices.run(workers, data.size(), starts.length, (slice, from, to) -> {
            // With equal bins everywhere, all clusters would jump from one whole number of bins to the next at one
            // price. So the slices' limits are spread evenly over an octave to each side.
            double octaves = 2 * ((0.5 + slice * GOLDEN_RATIO) % 1) - 1;
            Price limit = new Price(kind, Price.clamp(kind, logLimit + octaves));
            IntArrayList found = new IntArrayList();
            for (int start = from; start < to; start = binEnd(limit, start, to)) {
                found.add(start);
            }
            starts[slice] = found;
        });
        size = 0;
        for (IntArrayList ofSlice : starts) {
            size += ofSlice.size();
        }
    }

    /** A value too costly for a bin becomes a bin of its own, so that no weight is spread across a wide gap. */
    private int binEnd(Price limit, int start, int to) {
        double[] values = data.values();
        double cost = 0;
        for (int end = start + 1; end < to; end++) {
            double added = limit.cost(data.weight(end), values[start], values[end]);
            cost += added;
            if (cost > limit.amount) {
                return added > limit.amount && end - start > 1 ? end - 1 : end;
            }
        }
        return to;
    }
}
