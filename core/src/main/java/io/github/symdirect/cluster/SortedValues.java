package io.github.symdirect.cluster;

import org.jspecify.annotations.Nullable;

/** What a method fits: distinct finite values in ascending order, with positive weights of finite sum. */
final class SortedValues {
    private final double[] values;
    private final double @Nullable [] weights;
    private final int size;

    SortedValues(double[] values, double @Nullable [] weights, int size) {
        this.values = values;
        this.weights = weights;
        this.size = size;
    }

    int size() {
        return size;
    }

    /** Returns the array itself, which may be longer than {@link #size()}. */
    double[] values() {
        return values;
    }

    /** Returns the array itself, or null if every weight is 1. */
    double @Nullable [] weights() {
        return weights;
    }

    double weight(int index) {
        return weights == null ? 1 : weights[index];
    }
}
