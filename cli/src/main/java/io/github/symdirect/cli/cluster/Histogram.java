package io.github.symdirect.cli.cluster;

import io.github.symdirect.cluster.Clusters;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The weight of the values in bins of one width. */
final class Histogram {
    @FunctionalInterface
    interface Pen {
        void lineTo(double x, double height);
    }

    private static final int MIN_BINS = 10;
    private static final int MAX_BINS = 250;
    private static final int MAX_DECIMALS = 6;

    private final double low;
    private final double width;
    private final double[] heights;

    Histogram(double[] values, double @Nullable [] weights, Clusters clusters) {
        double min = clusters.minima()[0];
        double max = clusters.maxima()[clusters.k() - 1];
        int bins = (int) Math.max(MIN_BINS, Math.min(MAX_BINS, 2.5 * Math.sqrt((double) clusters.n())));
        double even = Math.max(max / bins - min / bins, Math.max(Math.ulp(min), Math.ulp(max)) * 4);
        // Rounded data would comb the bars unless each bin spans the same number of its steps.
        double step = roundingStep(values);
        width = step > 0 ? step * Math.ceil(even / step) : even;
        low = min - step / 2;
        heights = new double[(int) (max / width - low / width) + 1];
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                heights[bin(values[i])] += weights == null ? 1 : weights[i];
            }
        }
    }

    double low() {
        return low;
    }

    double high() {
        return edge(heights.length);
    }

    double highest() {
        return Arrays.stream(heights).max().orElseThrow();
    }

    /** Traces the bars between two values, starting and ending at height 0. */
    void outline(double from, double to, Pen pen) {
        pen.lineTo(from, 0);
        for (int bin = bin(from); bin <= bin(to); bin++) {
            pen.lineTo(Math.max(from, edge(bin)), heights[bin]);
            pen.lineTo(Math.min(to, edge(bin + 1)), heights[bin]);
        }
        pen.lineTo(to, 0);
    }

    private int bin(double value) {
        return (int) Math.max(0, Math.min(heights.length - 1, (value / 2 - low / 2) / width * 2));
    }

    private double edge(int bin) {
        return Math.min(Double.MAX_VALUE, 2 * (low / 2 + width / 2 * bin));
    }

    /** Returns the largest of 1, 0.1, 0.01 and so on of which all values are multiples, or 0. */
    private static double roundingStep(double[] values) {
        for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
            double scale = Math.pow(10, decimals);
            if (Arrays.stream(values)
                    .allMatch(value -> Double.isNaN(value) || Math.rint(value * scale) / scale == value)) {
                return 1 / scale;
            }
        }
        return 0;
    }
}
