package io.github.symdirect.cluster.internal.bins;

import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.internal.numeric.SortKeys;
import java.util.Arrays;

/**
 * All that is known of the values, as ascending weighted knots. A value whose repeats are counted is one knot. A bin
 * is two, a lower and an upper bound of its values, which share its weight so that its mean is kept.
 *
 * <p>This is a relaxation as {@link io.github.symdirect.cluster.internal.exact.Relaxation} describes it: if no optimal
 * cut of the knots lies inside a bin, those cuts are optimal for the values.
 */
public final class Knots {
    // A knot's role is a set of these bits; a counted value has none.
    private static final byte STARTS_BIN = 1;
    private static final byte ENDS_BIN = 2;
    /** The knot only bounds the values of its bin and need not be one of them, as after the first pass. */
    private static final byte ONLY_BOUNDS = 4;

    private final double[] values;
    /** A counted value's rows, or a share of a bin's. */
    private final double[] weights;

    private final byte[] roles;
    private int size;
    private int bins;

    Knots(int capacity) {
        values = new double[capacity];
        weights = new double[capacity];
        roles = new byte[capacity];
    }

    void addValue(double value, long count) {
        add(value, (double) count, 0);
    }

    /** Appends a bin, given the keys of its bounds, their weights, and whether they are among its values. */
    void addBin(long low, double weightOfLow, long high, double weightOfHigh, boolean areValues) {
        int role = areValues ? 0 : ONLY_BOUNDS;
        add(SortKeys.value(low), weightOfLow, role | STARTS_BIN);
        add(SortKeys.value(high), weightOfHigh, role | ENDS_BIN);
    }

    /** Appends some of the other's knots, with no bin cut in two. */
    void addAll(Knots other, int from, int to) {
        for (int knot = from; knot < to; knot++) {
            add(other.values[knot], other.weights[knot], other.roles[knot]);
        }
    }

    private void add(double value, double weight, int role) {
        values[size] = value;
        weights[size] = weight;
        roles[size++] = (byte) role;
        bins += role & STARTS_BIN;
    }

    int size() {
        return size;
    }

    /** Returns whether no bin is left, so that the knots are the distinct values. */
    boolean isExact() {
        return bins == 0;
    }

    /** Returns whether a knot is the upper one of a bin; a cut before it lies inside that bin. */
    boolean endsBin(int knot) {
        return (roles[knot] & ENDS_BIN) != 0;
    }

    /** Returns whether a cut, from 0 to the size, lies in no bin and the values next to it are known. */
    boolean isTight(int cut) {
        return (cut == 0 || (roles[cut - 1] & ONLY_BOUNDS) == 0)
                && (cut == size || (roles[cut] & (ONLY_BOUNDS | ENDS_BIN)) == 0);
    }

    double value(int knot) {
        return values[knot];
    }

    /** Returns the number of rows behind an interval of knots that cuts no bin in two. */
    long rows(int from, int to) {
        long count = 0;
        for (int knot = from; knot < to; knot++) {
            count += rows(knot);
        }
        return count;
    }

    /** Returns the rows of a counted value, or of the bin that a knot ends; 0 for one that starts a bin. */
    long rows(int knot) {
        // The two shares are each right to a rounding, and a count is far below 2^52.
        return (roles[knot] & STARTS_BIN) != 0
                ? 0
                : Math.round(weights[knot] + (endsBin(knot) ? weights[knot - 1] : 0));
    }

    SortedValues weighted() {
        return new SortedValues(values, weights, size);
    }

    /** Returns the distinct values, if the knots are exact. */
    public double[] values() {
        return Arrays.copyOf(values, size);
    }

    /** Returns the number of rows that have each value, if the knots are exact. */
    public long[] counts() {
        long[] counts = new long[size];
        Arrays.setAll(counts, this::rows);
        return counts;
    }
}
