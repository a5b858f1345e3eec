package io.github.symdirect.spark;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Collects the knots that cut the number line into bins. */
final class Grid {
    private final DoubleArrayList knots = new DoubleArrayList();

    /**
     * Adds both ends and at most {@code count} knots between them. Half of those are evenly spaced, which suits
     * ordinary data. The other half have equally many doubles between them, which gives every order of magnitude its
     * share and so finds the values beside an outlier.
     */
    Grid divide(double low, double high, int count) {
        knots.add(low);
        knots.add(high);
        int pieces = count / 2 + 1;
        long lowRank = rank(low);
        long rankStep = Math.max(1, Long.divideUnsigned(rank(high) - lowRank, pieces));
        for (int i = 1; i < pieces; i++) {
            double share = (double) i / pieces;
            knots.add(Math.max(low, Math.min(high, low * (1 - share) + high * share)));
            knots.add(ofRank(Math.min(lowRank + i * rankStep, rank(high))));
        }
        return this;
    }

    /** Returns the distinct knots in ascending order. */
    double[] knots() {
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

    /** Numbers the doubles in ascending order. */
    private static long rank(double value) {
        long magnitude = Double.doubleToLongBits(Math.abs(value));
        return value < 0 ? -magnitude : magnitude;
    }

    private static double ofRank(long rank) {
        return Math.copySign(Double.longBitsToDouble(Math.abs(rank)), (double) rank);
    }
}
