package io.github.symdirect.cluster.internal.data;

import org.jspecify.annotations.Nullable;

/** What a method fits: distinct finite values in ascending order, with positive weights of finite sum. */
public final class SortedValues {
    private final double[] values;
    private final double @Nullable [] weights;
    private final int size;

    public SortedValues(double[] values, double @Nullable [] weights, int size) {
        this.values = values;
        this.weights = weights;
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** Returns the array itself, which may be longer than {@link #size()}. */
    public double[] values() {
        return values;
    }

    /** Returns the array itself, or null if every weight is 1. */
    public double @Nullable [] weights() {
        return weights;
    }

    public double weight(int index) {
        return weights == null ? 1 : weights[index];
    }
}
