package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Numbers;
import org.knowm.xchart.XYChart;

/**
 * The horizontal axis of a histogram. The charting library cannot place ticks on a range that is tiny, huge, or narrow
 * and far from zero, so it gets positions that are shifted and scaled by round amounts, and labels for them.
 */
final class PlotAxis {
    private static final int LABEL_DIGITS = 15;

    private final double origin;
    private final double unit;

    PlotAxis(double low, double high) {
        int exponent = (int) Math.max(-300, Math.floor(Math.log10(high / 2 - low / 2)));
        unit = Double.parseDouble("1e" + exponent);
        origin = Math.abs(low) / unit < 1000 ? 0 : Math.floor(low / unit / 10) * 10 * unit;
    }

    double position(double value) {
        return (value - origin) / unit;
    }

    void label(XYChart chart) {
        chart.getStyler()
                .setxAxisTickLabelsFormattingFunction(
                        position -> Numbers.rounded(origin + Math.rint(position * 1e6) / 1e6 * unit, LABEL_DIGITS));
        chart.getStyler().setyAxisTickLabelsFormattingFunction(height -> Numbers.rounded(height, 6));
    }
}
