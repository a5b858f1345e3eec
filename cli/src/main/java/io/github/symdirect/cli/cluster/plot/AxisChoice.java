package io.github.symdirect.cli.cluster.plot;

import io.github.symdirect.cluster.Clusters;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the plainest axes on which every cluster shows. */
final class AxisChoice {
    /** Up to this many clusters, each can have room to be seen. */
    static final int FEW_CLUSTERS = 40;

    /** The shares of the chart's width and height that a cluster needs: about 4 and 7 pixels. */
    private static final double VISIBLE_WIDTH = 0.004;

    private static final double VISIBLE_HEIGHT = 0.02;

    /** A linear axis is left for a logarithmic one if its visible bars fill less than this, and those far more. */
    private static final double MOSTLY_BLANK = 0.4;

    private static final int SAMPLE = 10_000;

    private AxisChoice() {}

    /** Returns the histogram on a linear axis, a logarithmic one or, failing both, one with a slot for each cluster. */
    static Histogram histogram(double[] values, double @Nullable [] weights, Clusters clusters, boolean log) {
        double low = Histogram.lowest(clusters);
        double high = Histogram.highest(clusters);
        Histogram linear = new Histogram(values, weights, clusters, PlotAxis.Linear.over(low, high));
        double filled = linear.filled(VISIBLE_HEIGHT);
        boolean narrowRange = low == high || (low > 0 && high < 4 * low) || (high < 0 && low > 4 * high);
        boolean few = clusters.k() <= FEW_CLUSTERS;
        boolean linearShowsAll = !few || linear.narrowestCluster() >= VISIBLE_WIDTH;
        if (!narrowRange && (log || filled < MOSTLY_BLANK || !linearShowsAll)) {
            Histogram curved = new Histogram(values, weights, clusters, logarithmic(values, low, high));
            boolean better = log || !linearShowsAll || curved.filled(VISIBLE_HEIGHT) > 1.5 * filled;
            if (better && (!few || curved.narrowestCluster() >= VISIBLE_WIDTH)) {
                return curved;
            }
        }
        return linearShowsAll ? linear : new Histogram(values, weights, clusters, new PlotAxis.ByCluster(clusters));
    }

    /** Returns an axis for the heights that puts 0 at position 0, or below it. */
    static PlotAxis heights(Histogram histogram) {
        double tallest = histogram.tallestBar();
        if (histogram.lowestPeak() >= VISIBLE_HEIGHT * tallest) {
            return PlotAxis.Linear.over(0, tallest);
        }
        return new PlotAxis.Logarithmic((int) Math.floor(Math.log10(histogram.shortestBar())), false, true);
    }

    private static PlotAxis logarithmic(double[] values, double low, double high) {
        if (low > 0) {
            return PlotAxis.Logarithmic.over(low, high, 1);
        }
        // The linear part around 0 takes about the smaller half of the other values.
        int stride = Math.max(1, values.length / SAMPLE);
        double[] sizes = IntStream.range(0, values.length / stride)
                .mapToDouble(i -> Math.abs(values[i * stride]))
                .filter(size -> size > 0)
                .toArray();
        Arrays.sort(sizes);
        double small = sizes.length == 0 ? Math.max(-low, high) : sizes[sizes.length / 2];
        return PlotAxis.Logarithmic.over(low, high, (int) Math.ceil(Math.log10(small)));
    }
}
