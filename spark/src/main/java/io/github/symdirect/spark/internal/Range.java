package io.github.symdirect.spark.internal;

import java.io.Serializable;

/** The least and greatest of the numbers seen. */
final class Range implements Serializable {
    private static final long serialVersionUID = 1;

    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;

    void add(double number) {
        min = Math.min(min, number);
        max = Math.max(max, number);
    }

    void add(Range other) {
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
    }

    double[] ends() {
        return new double[] {min, max};
    }
}
