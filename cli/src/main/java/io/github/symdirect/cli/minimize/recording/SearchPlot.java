package io.github.symdirect.cli.minimize.recording;

import io.github.symdirect.Result;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.PlotFile;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The picture of {@code --plot}, after the paper's Figures 9, 7 and 4: convergence, boxes and, for n = 2, samples. */
public final class SearchPlot {
    /** Rounds closer than this ratio share a pixel; skipping them keeps under 10,000 of a billion. */
    private static final double ROUND_SPACING = 1.002;

    /** Beyond this many, the few boxes at the edge of Δ vanish on a linear axis, and large markers merge. */
    private static final int CROWD = 2000;

    private static final Color BLUE = new Color(0x0072B2);
    private static final Color ORANGE = new Color(0xE69F00);
    private static final Color RED = new Color(0xD55E00);
    private static final Color SHADE = new Color(0x56, 0xB4, 0xE9, 0x30);

    private final PlotFile file;
    private final double[] lower;
    private final double[] upper;
    private final boolean ordered;
    private final @Nullable PlottedPoints samples;
    private final List<Round> rounds = new ArrayList<>();

    /** {@code ordered} says that only points with x1 ≥ x2 are searched. */
    public SearchPlot(PlotFile file, double[] lower, double[] upper, boolean ordered) {
        this.file = file;
        this.lower = lower;
        this.upper = upper;
        this.ordered = ordered;
        samples = lower.length == 2 ? new PlottedPoints(lower, upper) : null;
    }

    boolean drawsPoints() {
        return samples != null;
    }

    void add(double[] point) {
        if (samples != null) {
            samples.add(point);
        }
    }

    void add(Round round) {
        // The last entry is always the latest round, and gives way unless it is far enough from the one before.
        int last = rounds.size() - 1;
        if (last > 0 && rounds.get(last).iteration() < rounds.get(last - 1).iteration() * ROUND_SPACING) {
            rounds.remove(last);
        }
        rounds.add(round);
    }

    List<Round> rounds() {
        return rounds;
    }

    void save(Result result) {
        List<XYChart> charts = new ArrayList<>(List.of(convergence(result), boxes(result)));
        if (samples != null) {
            charts.add(samples(samples, result));
        }
        file.save(charts);
    }

    private XYChart convergence(Result result) {
        XYChart chart = PlotFile.chart(
                (result.feasible() ? "Best value " + Numbers.rounded(result.value(), 8) : "No feasible point")
                        + " after " + result.evaluations() + " evaluations",
                "evaluations",
                "f");
        chart.getStyler().setXAxisLogarithmic(result.evaluations() >= 100);
        steps(chart, "best value so far", BLUE, Round::evaluations, Round::value);
        String side = result.upperBound().isPresent() ? "upper" : "lower";
        steps(chart, "proven " + side + " bound", ORANGE, Round::evaluations, Round::bound);
        return chart;
    }

    private XYChart boxes(Result result) {
        XYChart chart = PlotFile.chart("Boxes by their place against the searched region Δ", "round", "boxes");
        chart.getStyler().setYAxisLogarithmic(result.boxesInside() + result.boxesPartial() > CROWD);
        chart.getStyler().setXAxisTickMarkSpacingHint(150);
        steps(chart, "inside Δ", BLUE, Round::iteration, Round::inside);
        steps(chart, "partly inside", ORANGE, Round::iteration, Round::partial);
        steps(chart, "outside (dropped)", Color.GRAY, Round::iteration, Round::outside);
        return chart;
    }

    private static Optional<XYSeries> line(XYChart chart, String name, Color color, List<double[]> points) {
        if (points.isEmpty()) {
            return Optional.empty();
        }
        XYSeries series = chart.addSeries(
                name,
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray());
        series.setLineColor(color).setLineStyle(SeriesLines.SOLID);
        series.setMarker(points.size() == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                .setMarkerColor(color);
        return Optional.of(series);
    }

    private void steps(XYChart chart, String name, Color color, ToDoubleFunction<Round> x, ToDoubleFunction<Round> y) {
        List<double[]> points = rounds.stream()
                .map(round -> new double[] {x.applyAsDouble(round), y.applyAsDouble(round)})
                .filter(point -> Double.isFinite(point[1]))
                .filter(point -> point[1] > 0 || !chart.getStyler().isYAxisLogarithmic())
                .toList();
        line(chart, name, color, points).ifPresent(series -> series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Step));
    }

    private XYChart samples(PlottedPoints noted, Result result) {
        XYChart chart = PlotFile.chart("Points evaluated", "x1", "x2");
        chart.getStyler().setMarkerSize(noted.count() > CROWD ? 2 : 5);
        line(chart, "searched region Δ", Color.LIGHT_GRAY, region())
                .ifPresent(series -> series.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
                        .setFillColor(SHADE));
        line(chart, "evaluated", BLUE, noted.points())
                .ifPresent(series -> series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
                        .setMarker(SeriesMarkers.CIRCLE));
        double[] best = result.x();
        line(chart, "best", RED, cross(best)).ifPresent(series -> series.setLineWidth(1.5f));
        return chart;
    }

    private List<double[]> region() {
        double[] bottomLeft = {lower[0], lower[1]};
        double[] bottomRight = {upper[0], lower[1]};
        double[] topRight = {upper[0], upper[1]};
        double[] topLeft = {lower[0], upper[1]};
        return ordered
                ? List.of(bottomLeft, bottomRight, topRight, bottomLeft)
                : List.of(bottomLeft, bottomRight, topRight, topLeft, bottomLeft);
    }

    /** A chart has one marker size, so the best point is drawn as a line that crosses itself there. */
    private List<double[]> cross(double[] at) {
        double dx = (upper[0] - lower[0]) / 60;
        double dy = (upper[1] - lower[1]) / 28;
        return List.of(
                new double[] {at[0] - dx, at[1] - dy},
                new double[] {at[0] + dx, at[1] + dy},
                at,
                new double[] {at[0] - dx, at[1] + dy},
                new double[] {at[0] + dx, at[1] - dy});
    }
}
