package io.github.symdirect.cluster.internal.pass;

import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;
import org.jspecify.annotations.Nullable;

/**
 * A pass under l2 for a small problem, on one set of prefix sums for all steps and prices. That saves most of a {@link
 * Sweep}'s work where clusters are short, but such sums can cancel. So this pass bounds its rounding errors, and has no
 * answer where they could matter. One thread may use an instance, for one problem after another.
 */
public final class PrefixPass {
    /** Beyond this size, passes are shared among threads or run on relaxations. */
    private static final int MAX_SIZE = 1 << 14;

    /** The sums may be this many times the price and the objective. A cluster's cost is then right to 1e-9 of both. */
    private static final double HEADROOM = 1 << 20;

    /** The weight of a cluster is a difference of two sums, which must keep some digits. */
    private static final double MIN_WEIGHT_SHARE = 0x1p-40;

    /** Sums within this factor of 1 neither overflow nor lose digits to underflow. */
    private static final double ORDINARY = 1e150;

    /**
     * A step is this share of the last cluster's length. Totals rise by a price in about two thirds of that length, and
     * the work beyond is lost; tuned with ManyRowsBenchmark.
     */
    private static final double STEP_SHARE = 7.0 / 16;

    // Entry i of each array belongs to cut i, which lies before the i-th value. Offsets are from the middle value.
    /** Σ weight, Σ weight × offset and Σ weight × offset² up to the cut. */
    private double[] weights = {};

    private double[] moments = {};
    private double[] squares = {};
    /** The least total up to the cut, less its entry of {@link #squares}. */
    private double[] keys = {};
    /** Where the last cluster before the cut starts. */
    private int[] starts = {};

    private final int maxSize;
    private int size;
    /** The total weight times the largest squared offset. No term of a cluster's cost exceeds it. */
    private double magnitude;

    public PrefixPass() {
        this(MAX_SIZE);
    }

    /** Leaves larger problems to the sweeps, which lets a test compare the two. */
    public PrefixPass(int maxSize) {
        this.maxSize = maxSize;
    }

    /** Sums the values, and returns false if they suit no price. */
    boolean load(SortedValues data) {
        size = data.size();
        if (size > maxSize) {
            return false;
        }
        if (weights.length <= size) {
            // The next problem may have a few more distinct values.
            int capacity = size + size / 8 + 1;
            weights = new double[capacity];
            moments = new double[capacity];
            squares = new double[capacity];
            keys = new double[capacity];
            starts = new int[capacity];
        }
        double[] values = data.values();
        double anchor = values[size / 2];
        double lightest = sum(data, anchor);
        double reach = Math.max(anchor - values[0], values[size - 1] - anchor);
        magnitude = weights[size] * reach * reach;
        return isOrdinary(reach) && isOrdinary(magnitude) && lightest >= MIN_WEIGHT_SHARE * weights[size];
    }

    private static boolean isOrdinary(double number) {
        return number > 1 / ORDINARY && number < ORDINARY;
    }

    /** Returns the least weight. The squares need no compensation, since every path adds up the same ones. */
    private double sum(SortedValues data, double anchor) {
        double[] values = data.values();
        Sum weightSum = new Sum();
        Sum momentSum = new Sum();
        double squareSum = 0;
        double lightest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double weight = data.weight(i);
            double offset = values[i] - anchor;
            weightSum.add(weight);
            momentSum.add(weight * offset);
            weights[i + 1] = weightSum.value();
            moments[i + 1] = momentSum.value();
            squares[i + 1] = squareSum += weight * offset * offset;
            if (weight < lightest) {
                lightest = weight;
            }
        }
        return lightest;
    }

    /** Returns the cheapest clustering at this price for each cluster, or null if the sums are too coarse for it. */
    @Nullable
    Probe at(double logPrice) {
        double price = StrictMath.pow(2, logPrice);
        if (!(magnitude <= HEADROOM * price && price <= magnitude)) {
            return null;
        }
        SquaredMinima minima = new SquaredMinima(weights, moments, keys, squares, keys, starts, 0);
        for (int pivot = 0; pivot < size; ) {
            pivot = step(minima, pivot, price);
        }
        int count = 0;
        for (int cut = size; cut > 0; cut = starts[cut]) {
            count++;
        }
        int[] cuts = new int[count + 1];
        for (int i = count, cut = size; cut > 0; cut = starts[cut]) {
            cuts[i--] = cut;
        }
        double cost = total(size) - count * price;
        return magnitude <= HEADROOM * cost ? new Probe(logPrice, cuts, Price.log2(cost)) : null;
    }

    /**
     * Solves some cuts beyond the pivot as if no cluster started there, which holds while their totals are less than a
     * price above the pivot's. Returns the last such cut.
     */
    private int step(SquaredMinima minima, int pivot, double price) {
        int from = starts[pivot];
        double base = total(pivot);
        // Scans solve three ends each, so a step of one less than a multiple of four wastes none.
        int last = Math.min(size, pivot + ((int) ((pivot - from) * STEP_SHARE) | 3));
        minima.solve(pivot + 1, last, from, pivot, price - base);
        while (last > pivot + 1 && keys[last] > price) {
            last--;
        }
        for (int cut = pivot + 1; cut <= last; cut++) {
            keys[cut] += base - squares[cut];
        }
        return last;
    }

    private double total(int cut) {
        return keys[cut] + squares[cut];
    }
}
