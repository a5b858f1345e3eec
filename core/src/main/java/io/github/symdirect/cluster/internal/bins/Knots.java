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
    private final double[] values;
    private final double[] weights;
    /** The rows of a bin all count at its lower knot, so 0 marks an upper one. */
    private final long[] rows;

    /** Whether a knot is one of the values. The bounds of the first pass's bins are not. */
    private final boolean[] isValue;

    private int size;
    private int bins;

    Knots(int capacity) {
        values = new double[capacity];
        weights = new double[capacity];
        rows = new long[capacity];
        isValue = new boolean[capacity];
    }

    void addValue(double value, long count) {
        add(value, (double) count, count, true);
    }

    /** Appends a bin, given the keys of its bounds, their weights, and whether they are among its values. */
    void addBin(long low, double weightOfLow, long high, double weightOfHigh, long count, boolean areValues) {
        add(SortKeys.value(low), weightOfLow, count, areValues);
        add(SortKeys.value(high), weightOfHigh, 0, areValues);
        bins++;
    }

    /** Appends some of the other's knots, with no bin cut in two. */
    void addAll(Knots other, int from, int to) {
        for (int knot = from; knot < to; knot++) {
            add(other.values[knot], other.weights[knot], other.rows[knot], other.isValue[knot]);
            bins += other.rows[knot] == 0 ? 1 : 0;
        }
    }

    private void add(double value, double weight, long count, boolean isOneOfThem) {
        values[size] = value;
        weights[size] = weight;
        isValue[size] = isOneOfThem;
        rows[size++] = count;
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
        return rows[knot] == 0;
    }

    /** Returns whether a cut, from 0 to the size, lies in no bin and the values next to it are known. */
    boolean isTight(int cut) {
        return (cut == 0 || isValue[cut - 1]) && (cut == size || (isValue[cut] && !endsBin(cut)));
    }

    double value(int knot) {
        return values[knot];
    }

    /** Returns the number of rows behind a run of knots that cuts no bin in two. */
    long rows(int from, int to) {
        long count = 0;
        for (int knot = from; knot < to; knot++) {
            count += rows[knot];
        }
        return count;
    }

    /** Returns the number of rows in the bin that a knot ends. */
    long rowsOfBin(int knot) {
        return rows[knot - 1];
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
        return Arrays.copyOf(rows, size);
    }
}
