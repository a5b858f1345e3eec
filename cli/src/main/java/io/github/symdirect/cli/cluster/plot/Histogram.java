package io.github.symdirect.cli.cluster.plot;

import io.github.symdirect.cluster.Clusters;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The weight of the values in bins of one width along an axis. All places are positions on that axis. */
final class Histogram {
    @FunctionalInterface
    interface Pen {
        void lineTo(double position, double height);
    }

    private static final int MIN_BINS = 10;
    private static final int MAX_BINS = 200;
    private static final int MAX_DECIMALS = 6;

    private final PlotAxis axis;
    private final double low;
    private final double width;
    private final double[] heights;
    /** Where each cluster begins, and where the last ends. */
    private final double[] starts;
    /** The same for its colour. A bar that holds several clusters is shared out by their weights in it. */
    private final double[] edges;

    private final double[] clusterWeights;

    Histogram(double[] values, double @Nullable [] weights, Clusters clusters, PlotAxis axis) {
        this.axis = axis;
        clusterWeights = clusters.weights();
        int k = clusters.k();
        double[] breaks = clusters.breaks();
        int bins = (int) Math.max(MIN_BINS, Math.min(MAX_BINS, 2.5 * Math.sqrt((double) clusters.n())));
        boolean slots = axis instanceof PlotAxis.ByCluster;
        double min = slots ? 0 : axis.position(lowest(clusters));
        double max = slots ? k : axis.position(highest(clusters));
        double even = max > min ? (max - min) / bins : 1;
        // Rounded data would comb the bars unless each bin spans the same number of its steps.
        double step = axis instanceof PlotAxis.Linear linear ? roundingStep(values) / linear.unit() : 0;
        width = slots
                ? 1.0 / Math.max(1, Math.min(bins / k, 9) | 1)
                : step > 1e-9 ? step * Math.ceil(even / step) : even;
        low = min - (slots ? 0 : step > 1e-9 ? step / 2 : width / 2);
        heights = new double[slots ? (int) Math.rint(k / width) : (int) ((max - low) / width) + 1];
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                heights[bin(axis.position(values[i]))] += weights == null ? 1 : weights[i];
            }
        }
        starts = new double[k + 1];
        Arrays.setAll(
                starts, i -> slots ? i : i == 0 ? low : i == k ? edge(heights.length) : axis.position(breaks[i - 1]));
        edges = starts.clone();
        if (!slots) {
            shareBars();
        }
    }

    private void shareBars() {
        // The weight of the clusters before an edge, less that of the bins before its bin.
        double before = 0;
        for (int cluster = 1, bin = 0; cluster < clusterWeights.length; cluster++) {
            before += clusterWeights[cluster - 1];
            for (; bin < bin(starts[cluster]); bin++) {
                before -= heights[bin];
            }
            if (heights[bin] > 0) {
                edges[cluster] = edge(bin) + width * Math.max(0, Math.min(before / heights[bin], 1));
            }
        }
    }

    /** Returns the lowest point to show: a value, or a fixed center beyond all values. */
    static double lowest(Clusters clusters) {
        return Math.min(clusters.minima()[0], clusters.centers()[0]);
    }

    static double highest(Clusters clusters) {
        return Math.max(clusters.maxima()[clusters.k() - 1], clusters.centers()[clusters.k() - 1]);
    }

    PlotAxis axis() {
        return axis;
    }

    /** Returns where a cluster begins; for k, where the last ends. */
    double start(int cluster) {
        return starts[cluster];
    }

    double tallestBar() {
        return Arrays.stream(heights).max().orElseThrow();
    }

    /** Returns the height of the tallest bar of the cluster that is hardest to see. */
    double lowestPeak() {
        return clustersWithWeight()
                .mapToDouble(cluster -> bars(cluster)
                        .mapToDouble(bin -> heights[bin])
                        .filter(height -> height > 0)
                        .max()
                        .orElse(tallestBar()))
                .min()
                .orElseThrow();
    }

    double shortestBar() {
        return Arrays.stream(heights).filter(height -> height > 0).min().orElseThrow();
    }

    /** Returns the share of the axis that the bars of the narrowest cluster cover. */
    double narrowestCluster() {
        return clustersWithWeight().mapToDouble(this::covered).min().orElseThrow() / (width * heights.length);
    }

    /** Returns the share of the bins whose bars reach a given share of the tallest. */
    double filled(double share) {
        double least = share * tallestBar();
        return (double) Arrays.stream(heights).filter(height -> height >= least).count() / heights.length;
    }

    /** Traces a cluster's bars, starting and ending at height 0. */
    void outline(int cluster, Pen pen) {
        double from = edges[cluster];
        double to = edges[cluster + 1];
        pen.lineTo(from, 0);
        bars(cluster).forEach(bin -> {
            pen.lineTo(Math.max(from, edge(bin)), heights[bin]);
            pen.lineTo(Math.min(to, edge(bin + 1)), heights[bin]);
        });
        pen.lineTo(to, 0);
    }

    private IntStream clustersWithWeight() {
        return IntStream.range(0, clusterWeights.length).filter(cluster -> clusterWeights[cluster] > 0);
    }

    /** Returns the bins that reach into a cluster. */
    private IntStream bars(int cluster) {
        return IntStream.rangeClosed(bin(edges[cluster]), bin(edges[cluster + 1]))
                .filter(bin -> overlap(cluster, bin) > 1e-9 * width);
    }

    private double covered(int cluster) {
        return bars(cluster)
                .filter(bin -> heights[bin] > 0)
                .mapToDouble(bin -> overlap(cluster, bin))
                .sum();
    }

    private double overlap(int cluster, int bin) {
        return Math.min(edges[cluster + 1], edge(bin + 1)) - Math.max(edges[cluster], edge(bin));
    }

    private int bin(double position) {
        return (int) Math.max(0, Math.min(heights.length - 1, (position - low) / width));
    }

    private double edge(int bin) {
        return low + width * bin;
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
