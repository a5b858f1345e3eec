package io.github.symdirect.cli.cluster.plot;

import static io.github.symdirect.cli.cluster.plot.AxisChoice.FEW_CLUSTERS;

import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.PlotFile;
import io.github.symdirect.cluster.Candidate;
import io.github.symdirect.cluster.Clusters;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The charts of {@code cluster --plot}: for each problem a histogram and, for a range of k, the objective and the score over k. */
public final class ClusterPlots {
    private static final int MAX_PROBLEMS = 24;

    /** The library leaves a little less than this share of an axis free at each end. */
    private static final double MARGIN = 0.06;

    /** Paul Tol's "bright" scheme, which colour-blind readers can tell apart. */
    private static final int[] PALETTE = {0x4477AA, 0xEE6677, 0x228833, 0xCCBB44, 0x66CCEE, 0xAA3377};

    private final boolean log;
    private final String scoreName;
    private final List<XYChart> charts = new ArrayList<>();

    /** {@code log} says whether the logarithms were clustered, and {@code scoreName} what chose k of a range. */
    public ClusterPlots(boolean log, String scoreName) {
        this.log = log;
        this.scoreName = scoreName;
    }

    public static void checkDrawable(int columns, int groups) {
        long problems = (long) columns * groups;
        if (problems > MAX_PROBLEMS) {
            String noun = columns == 1 ? "groups" : groups == 1 ? "columns" : "groups of all columns together";
            throw new IllegalArgumentException("--plot draws up to " + MAX_PROBLEMS + " " + noun + ", but there are "
                    + problems + "; leave it out, or give fewer");
        }
    }

    /** Adds the charts of one problem. */
    public void add(String title, String column, double[] values, double @Nullable [] weights, Clusters clusters) {
        Histogram histogram = AxisChoice.histogram(values, weights, clusters, log);
        PlotAxis heights = AxisChoice.heights(histogram);
        XYChart chart = PlotFile.chart(
                title + ": k = " + clusters.k() + ", " + clusters.distance().name() + " objective "
                        + Numbers.rounded(clusters.objective(), 7) + (log ? " on ln x" : ""),
                column + histogram.axis().note(),
                (weights == null ? "count" : "weight") + heights.note());
        draw(chart, histogram, heights, clusters);
        charts.add(chart);
        if (!clusters.candidates().isEmpty()) {
            double[] objectives = clusters.candidates().stream()
                    .mapToDouble(Candidate::objective)
                    .toArray();
            charts.add(overK(title, "objective", objectives, clusters));
            charts.add(overK(title, scoreName, clusters.scores(), clusters));
        }
    }

    public List<XYChart> charts() {
        return charts;
    }

    private static void draw(XYChart chart, Histogram histogram, PlotAxis heights, Clusters clusters) {
        // On a log scale the bars rise from half a power of ten below the lowest label.
        double floor = heights instanceof PlotAxis.Linear ? 0 : 0.5;
        double top = floor + 1.08 * (heights.position(histogram.tallestBar()) - floor);
        // With many clusters, full-height breaks and large markers would hide the bars.
        boolean few = clusters.k() <= FEW_CLUSTERS;
        PlotAxis axis = histogram.axis();
        chart.getStyler()
                .setPlotGridVerticalLinesVisible(false)
                .setYAxisMin(floor)
                .setYAxisMax(top);
        chart.getStyler().setXAxisMin(histogram.start(0)).setXAxisMax(histogram.start(clusters.k()));
        chart.getStyler().setMarkerSize(few ? 10 : 4);
        chart.getStyler()
                .setxAxisTickLabelsFormattingFunction(labels(axis, histogram.start(0), histogram.start(clusters.k())));
        chart.getStyler().setyAxisTickLabelsFormattingFunction(labels(heights, floor, top));
        for (int colour = 0; colour < Math.min(PALETTE.length, clusters.k()); colour++) {
            Points outline = new Points();
            for (int cluster = colour; cluster < clusters.k(); cluster += PALETTE.length) {
                histogram.outline(cluster, (x, y) -> outline.add(x, Math.max(floor, heights.position(y))));
            }
            XYSeries bars = outline.addTo(chart, "colour " + colour, XYSeriesRenderStyle.PolygonArea);
            bars.setFillColor(new Color(PALETTE[colour])).setShowInLegend(false);
            bars.setLineColor(new Color(0, true));
        }
        if (clusters.k() > 1) {
            Points lines = new Points();
            for (int cluster = 1; cluster < clusters.k(); cluster++) {
                double x = histogram.start(cluster);
                lines.add(x, few ? floor : top - 0.04 * (top - floor))
                        .add(x, top)
                        .add(x, Double.NaN);
            }
            lines.addTo(chart, "break", XYSeriesRenderStyle.Line)
                    .setLineColor(Color.DARK_GRAY)
                    .setLineStyle(new BasicStroke(few ? 1 : 0.5f));
        }
        // The markers hang below the bars, where they cannot cover a small cluster.
        Points centers = new Points();
        Arrays.stream(clusters.centers())
                .forEach(center -> centers.add(axis.position(center), floor - 0.015 * (top - floor)));
        centers.addTo(chart, "center", XYSeriesRenderStyle.Scatter)
                .setMarker(SeriesMarkers.TRIANGLE_UP)
                .setMarkerColor(Color.BLACK);
    }

    /**
     * The library spreads its ticks out until no two labels are equal, so blank ones leave only the labelled ticks. It
     * also compares the ticks beyond the margins, which it does not draw, and gives up if both ends have one label.
     */
    private static Function<Double, String> labels(PlotAxis axis, double low, double high) {
        double margin = MARGIN * (high - low);
        return position -> {
            if (position < low - margin || position > high + margin) {
                return Numbers.rounded(position, 6) + "'";
            }
            String label = axis.label(position);
            return position == high && label.equals(PlotAxis.BLANK) ? label + PlotAxis.BLANK : label;
        };
    }

    /** Draws a figure of each candidate, and marks the chosen one. */
    private XYChart overK(String title, String name, double[] figures, Clusters clusters) {
        XYChart chart = PlotFile.chart(title + ": " + name + " for each k", "k", name);
        PlotAxis axis = PlotAxis.Linear.over(
                Arrays.stream(figures).min().orElseThrow(),
                Arrays.stream(figures).max().orElseThrow());
        chart.getStyler().setxAxisTickLabelsFormattingFunction(k -> k == Math.rint(k) ? Numbers.exact(k) : " ");
        chart.getStyler().setyAxisTickLabelsFormattingFunction(axis::label);
        Points all = new Points();
        Points chosen = new Points();
        for (int i = 0; i < figures.length; i++) {
            int k = clusters.candidates().get(i).k();
            all.add(k, axis.position(figures[i]));
            if (k == clusters.k()) {
                chosen.add(k, axis.position(figures[i]));
            }
        }
        all.addTo(chart, name, XYSeriesRenderStyle.Line)
                .setMarker(clusters.candidates().size() <= FEW_CLUSTERS ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                .setMarkerColor(new Color(PALETTE[0]))
                .setLineColor(new Color(PALETTE[0]));
        chosen.addTo(chart, "k = " + clusters.k() + ", chosen by " + scoreName, XYSeriesRenderStyle.Scatter)
                .setMarker(SeriesMarkers.SQUARE)
                .setMarkerColor(new Color(PALETTE[1]));
        return chart;
    }

    /** The points of one series. A height of NaN lifts the pen. */
    private static final class Points {
        private final DoubleStream.Builder xs = DoubleStream.builder();
        private final DoubleStream.Builder ys = DoubleStream.builder();

        Points add(double x, double y) {
            xs.add(x);
            ys.add(y);
            return this;
        }

        XYSeries addTo(XYChart chart, String name, XYSeriesRenderStyle style) {
            XYSeries series =
                    chart.addSeries(name, xs.build().toArray(), ys.build().toArray());
            series.setXYSeriesRenderStyle(style).setMarker(SeriesMarkers.NONE);
            return series;
        }
    }
}
