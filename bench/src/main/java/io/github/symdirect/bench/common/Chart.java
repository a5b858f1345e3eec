package io.github.symdirect.bench.common;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Lines, saved as PNG. Dashes mark what was not measured here. */
public final class Chart {
    private final XYChart chart = new XYChart(1100, 600);
    private final Map<Line, NavigableMap<Double, Double>> lines = new LinkedHashMap<>();

    private record Line(String name, boolean dashed) {}

    public Chart(String title, String horizontalAxis, String verticalAxis, boolean logarithmicY) {
        chart.setTitle(title);
        chart.setXAxisTitle(horizontalAxis);
        chart.setYAxisTitle(verticalAxis);
        chart.getStyler().setYAxisLogarithmic(logarithmicY).setXAxisTickMarkSpacingHint(150);
        chart.getStyler().setLocale(Locale.ROOT).setChartBackgroundColor(Color.WHITE);
        chart.getStyler().setDecimalPattern("#,##0.######");
    }

    /** Adds a point, unless it is infinite: a run that never reached its goal. */
    public void add(String line, boolean dashed, double x, double y) {
        if (y > 0 && Double.isFinite(y)) {
            lines.computeIfAbsent(new Line(line, dashed), key -> new TreeMap<>())
                    .put(x, y);
        }
    }

    /** Writes the chart, and returns a sentence that says where. */
    public String save(Path file) throws IOException {
        if (lines.isEmpty()) {
            return "There was nothing to draw.";
        }
        lines.forEach((line, points) -> {
            XYSeries series = chart.addSeries(
                    line.name(),
                    points.keySet().stream().toList(),
                    points.values().stream().toList());
            series.setLineStyle(line.dashed() ? SeriesLines.DASH_DASH : SeriesLines.SOLID);
            series.setMarker(line.dashed() ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE);
        });
        Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
        ImageIO.write(BitmapEncoder.getBufferedImage(chart), "png", file.toFile());
        return "Drawn in " + file + ".";
    }
}
