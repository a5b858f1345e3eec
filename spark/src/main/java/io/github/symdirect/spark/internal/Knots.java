package io.github.symdirect.spark.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Collects the knots that cut the number line into bins. */
final class Knots {
    private final DoubleArrayList knots = new DoubleArrayList();

    /**
     * Adds both ends and at most {@code count} knots between them. Half of those are evenly spaced, which suits
     * ordinary data. The other half have equally many doubles between them, so that every order of magnitude gets
     * knots even if an outlier stretches the range.
     */
    Knots divide(double low, double high, int count) {
        knots.add(low);
        knots.add(high);
        int pieces = count / 2 + 1;
        long first = stepsFromZero(low);
        long last = stepsFromZero(high);
        long stride = Math.max(1, Long.divideUnsigned(last - first, pieces));
        for (int i = 1; i < pieces; i++) {
            double share = (double) i / pieces;
            knots.add(Math.max(low, Math.min(high, low * (1 - share) + high * share)));
            long steps = Math.min(first + i * stride, last);
            knots.add(Math.copySign(Double.longBitsToDouble(Math.abs(steps)), (double) steps));
        }
        return this;
    }

    /** The bits of a magnitude count the doubles between zero and it. The count has the value's sign. */
    private static long stepsFromZero(double value) {
        return (long) Math.signum(value) * Double.doubleToLongBits(Math.abs(value));
    }

    /** Returns the distinct knots in ascending order. */
    double[] toArray() {
        double[] sorted = knots.toDoubleArray();
        Arrays.sort(sorted);
        int size = 0;
        for (double knot : sorted) {
            if (size == 0 || knot > sorted[size - 1]) {
                sorted[size++] = knot + 0.0;
            }
        }
        return Arrays.copyOf(sorted, size);
    }
}
