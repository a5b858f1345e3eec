package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.PlotFile;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Groups;
import io.github.symdirect.cluster.Clusters;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The charts of {@code cluster --plot}: for each problem a histogram and, for a range of k, the objective over k. */
final class ClusterPlots {
    private static final int MAX_GROUPS = 24;
    /** Above this, full-height breaks and large markers would hide the bars. */
    private static final int FEW_CLUSTERS = 40;

    /** Paul Tol's "bright" scheme, which colour-blind readers can tell apart. */
    private static final int[] PALETTE = {0x4477AA, 0xEE6677, 0x228833, 0xCCBB44, 0x66CCEE, 0xAA3377};

    private ClusterPlots() {}

    static void checkDrawable(Dataset data) {
        Groups groups = data.groups();
        if (groups != null && groups.count() > MAX_GROUPS) {
            throw new IllegalArgumentException("--plot draws up to " + MAX_GROUPS + " groups, but there are "
                    + groups.count() + "; leave it out, or give fewer groups");
        }
    }

    static List<XYChart> charts(Dataset data, List<Solutions.Solved> problems) {
        List<XYChart> charts = new ArrayList<>();
        Groups groups = data.groups();
        for (Solutions.Solved problem : problems) {
            double[] values = groups == null ? data.values() : groups.select(problem.group(), data.values());
            double[] weights = data.weights();
            if (groups != null && weights != null) {
                weights = groups.select(problem.group(), weights);
            }
            Clusters clusters = problem.clusters();
            String title = Solutions.prefix(problem.name()) + data.name() + ": k = " + clusters.k() + ", "
                    + clusters.distance().name() + " objective " + Numbers.rounded(clusters.objective(), 7);
            XYChart chart = PlotFile.chart(title, data.name(), weights == null ? "count" : "weight");
            draw(chart, new Histogram(values, weights, clusters), clusters);
            charts.add(chart);
            if (!clusters.candidates().isEmpty()) {
                charts.add(objectiveOverK(problem));
            }
        }
        return charts;
    }

    private static void draw(XYChart chart, Histogram histogram, Clusters clusters) {
        double top = 1.08 * histogram.highest();
        boolean few = clusters.k() <= FEW_CLUSTERS;
        chart.getStyler()
                .setPlotGridVerticalLinesVisible(false)
                .setYAxisMin(0.0)
                .setYAxisMax(top);
        chart.getStyler().setMarkerSize(few ? 10 : 4);
        PlotAxis axis = new PlotAxis(histogram.low(), histogram.high());
        axis.label(chart);
        double[] breaks = clusters.breaks();
        for (int colour = 0; colour < Math.min(PALETTE.length, clusters.k()); colour++) {
            Points outline = new Points();
            for (int cluster = colour; cluster < clusters.k(); cluster += PALETTE.length) {
                double from = cluster == 0 ? histogram.low() : breaks[cluster - 1];
                double to = cluster == breaks.length ? histogram.high() : breaks[cluster];
                histogram.outline(from, to, (x, y) -> outline.add(axis.position(x), y));
            }
            XYSeries bars = outline.addTo(chart, "colour " + colour, XYSeriesRenderStyle.PolygonArea);
            bars.setFillColor(new Color(PALETTE[colour])).setShowInLegend(false);
            bars.setLineColor(new Color(0, true));
        }
        if (breaks.length > 0) {
            Points lines = new Points();
            for (double cut : breaks) {
                double x = axis.position(cut);
                lines.add(x, few ? 0 : 0.96 * top).add(x, top).add(x, Double.NaN);
            }
            lines.addTo(chart, "break", XYSeriesRenderStyle.Line)
                    .setLineColor(Color.DARK_GRAY)
                    .setLineStyle(new BasicStroke(few ? 1 : 0.5f));
        }
        Points centers = new Points();
        Arrays.stream(clusters.centers()).forEach(center -> centers.add(axis.position(center), 0));
        centers.addTo(chart, "centre", XYSeriesRenderStyle.Scatter)
                .setMarker(SeriesMarkers.TRIANGLE_UP)
                .setMarkerColor(Color.BLACK);
    }

    private static XYChart objectiveOverK(Solutions.Solved problem) {
        Clusters clusters = problem.clusters();
        XYChart chart = PlotFile.chart(Solutions.prefix(problem.name()) + "objective for each k", "k", "objective");
        chart.getStyler().setxAxisTickLabelsFormattingFunction(k -> k == Math.rint(k) ? Numbers.exact(k) : " ");
        chart.getStyler().setyAxisTickLabelsFormattingFunction(objective -> Numbers.rounded(objective, 6));
        Points all = new Points();
        clusters.candidates().forEach(candidate -> all.add(candidate.k(), candidate.objective()));
        all.addTo(chart, "objective", XYSeriesRenderStyle.Line)
                .setMarker(clusters.candidates().size() <= FEW_CLUSTERS ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                .setMarkerColor(new Color(PALETTE[0]))
                .setLineColor(new Color(PALETTE[0]));
        new Points()
                .add(clusters.k(), clusters.objective())
                .addTo(chart, "k = " + clusters.k() + ", chosen by BIC", XYSeriesRenderStyle.Scatter)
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
