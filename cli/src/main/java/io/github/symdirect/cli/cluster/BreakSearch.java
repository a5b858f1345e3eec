package io.github.symdirect.cli.cluster;

import java.util.Arrays;

/** Labels many values by the same breaks, with a binary search that takes the sign of a difference for a branch. */
public final class BreakSearch {
    /** The values that are labelled together, in the first-level cache. */
    private static final int RUN = 1 << 10;

    /** The breaks, padded with infinities to one less than a power of two. */
    private final double[] padded;

    public BreakSearch(double[] breaks) {
        padded = new double[Math.max(1, 2 * Integer.highestOneBit(breaks.length)) - 1];
        Arrays.setAll(padded, i -> i < breaks.length ? breaks[i] + 0.0 : Double.POSITIVE_INFINITY);
    }

    /** Sets each label in a range to the number of breaks below its value. That of a NaN has no meaning. */
    public void label(double[] values, int[] labels, int from, int to) {
        Arrays.fill(labels, from, to, 0);
        for (int start = from; start < to; start += RUN) {
            for (int step = (padded.length + 1) / 2; step > 0; step /= 2) {
                advance(values, labels, start, Math.min(to, start + RUN), step);
            }
        }
    }

    private void advance(double[] values, int[] labels, int from, int to, int step) {
        double[] breaks = padded;
        for (int i = from; i < to; i++) {
            double difference = breaks[labels[i] + step - 1] - values[i];
            labels[i] += step & (int) (Double.doubleToRawLongBits(difference) >> 63);
        }
    }
}
