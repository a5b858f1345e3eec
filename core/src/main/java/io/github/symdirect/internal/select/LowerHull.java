package io.github.symdirect.internal.select;

import java.util.Arrays;

/**
 * Finds the potentially optimal boxes (Definition 1, Lemma 1) among the best box of each size, in linear time: they are
 * the lower right convex hull of (size, value), points on its edges included, cut off where the ε test fails.
 */
final class LowerHull {
    private int[] buckets = new int[16];
    private double[] sizes = new double[16];
    private double[] values = new double[16];
    /** The largest K for which each point is best: the slope to the hull point before it. */
    private double[] slopes = new double[16];

    private int count;

    void clear() {
        count = 0;
    }

    /** Offers a bucket's best box. Sizes must come in descending order. */
    void offer(int bucket, double size, double value) {
        double slope = Double.POSITIVE_INFINITY;
        if (count > 0) {
            // K must be positive, so a smaller box has to be strictly better.
            if (!(value < values[count - 1])) {
                return;
            }
            slope = slopeToLast(size, value);
            while (slope > slopes[count - 1]) {
                count--;
                slope = slopeToLast(size, value);
            }
        }
        if (count == buckets.length) {
            grow();
        }
        buckets[count] = bucket;
        sizes[count] = size;
        values[count] = value;
        slopes[count++] = slope;
    }

    /** Keeps the boxes that could reach {@code threshold}, and always the largest; returns how many those are. */
    int keepReaching(double threshold) {
        while (count > 1 && values[count - 1] - slopes[count - 1] * sizes[count - 1] > threshold) {
            count--;
        }
        return count;
    }

    int bucket(int index) {
        return buckets[index];
    }

    private double slopeToLast(double size, double value) {
        return (values[count - 1] - value) / (sizes[count - 1] - size);
    }

    private void grow() {
        buckets = Arrays.copyOf(buckets, 2 * count);
        sizes = Arrays.copyOf(sizes, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
        slopes = Arrays.copyOf(slopes, 2 * count);
    }
}
