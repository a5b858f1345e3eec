package io.github.symdirect.cli.cluster.plot;

import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cluster.Clusters;

/**
 * An axis of a chart. The charting library cannot place ticks on a range that is tiny, huge, or narrow and far from
 * zero, so it only gets positions of modest size, and the labels for them.
 */
interface PlotAxis {
    /** The label of a tick that is not worth one. The library refuses an empty one. */
    String BLANK = " ";

    double position(double value);

    String label(double position);

    /** Returns what the axis title says of the scale. */
    String note();

    /** Values shifted and scaled by round amounts. */
    record Linear(double origin, double unit) implements PlotAxis {
        private static final int LABEL_DIGITS = 17;

        static Linear over(double low, double high) {
            double half = high > low ? high / 2 - low / 2 : Math.max(1, Math.abs(low) / 1e6);
            double unit = Double.parseDouble("1e" + (int) Math.max(-300, Math.floor(Math.log10(half))));
            return new Linear(Math.abs(low) / unit < 1000 ? 0 : Math.floor(low / unit / 10) * 10 * unit, unit);
        }

        @Override
        public double position(double value) {
            return (value - origin) / unit;
        }

        @Override
        public String label(double position) {
            int digits = 6 + (int) Math.log10(1 + Math.abs(origin) / unit);
            return Numbers.rounded(origin + Math.rint(position * 1e6) / 1e6 * unit, Math.min(digits, LABEL_DIGITS));
        }

        @Override
        public String note() {
            return "";
        }
    }

    /**
     * Powers of ten at whole positions, with 10^{@code exponent} at 1. If {@code signed}, the axis goes on
     * along its tangent to 0 at 0, and is mirrored for negative values.
     *
     * @param wide whether to label only the powers of ten, as a signed axis must
     */
    record Logarithmic(int exponent, boolean signed, boolean wide) implements PlotAxis {
        /** The position whose tangent goes through the origin. */
        private static final double TANGENT = 1 / Math.log(10);

        @Override
        public double position(double value) {
            double position = Math.log10(Math.abs(value)) - exponent + 1;
            return signed
                    ? Math.copySign(position < TANGENT ? TANGENT * Math.exp(position / TANGENT - 1) : position, value)
                    : position;
        }

        @Override
        public String label(double position) {
            double size = signed ? Math.abs(position) : position;
            if (wide && Math.abs(size - Math.rint(size)) > 1e-6) {
                return BLANK;
            }
            double value = signed && size < TANGENT ? 0 : Math.pow(10, size - 1 + exponent);
            return Numbers.rounded(signed ? Math.copySign(value, position) : value, wide ? 3 : 4);
        }

        @Override
        public String note() {
            return signed ? " (log scale, linear near 0)" : " (log scale)";
        }
    }

    /** Each cluster's range in a slot of its own, with the breaks at whole positions. */
    final class ByCluster implements PlotAxis {
        /** The share of a slot that stays free on each side, so that no value falls into the next. */
        private static final double MARGIN = 1e-6;

        private final double[] breaks;
        private final double[] minima;
        private final double[] maxima;

        ByCluster(Clusters clusters) {
            breaks = clusters.breaks();
            minima = clusters.minima();
            maxima = clusters.maxima();
        }

        @Override
        public double position(double value) {
            int cluster = Clusters.label(breaks, value);
            double share = (value / 2 - minima[cluster] / 2) / (maxima[cluster] / 2 - minima[cluster] / 2);
            return cluster
                    + (Double.isFinite(share) ? MARGIN + (1 - 2 * MARGIN) * Math.max(0, Math.min(share, 1)) : 0.5);
        }

        /** Each slot's edge gets the highest value below it, which is shorter than a break and parts the same rows. */
        @Override
        public String label(double position) {
            int edge = (int) Math.rint(position);
            if (Math.abs(position - edge) > 1e-6 || edge < 1 || edge > maxima.length) {
                return BLANK;
            }
            double next = edge < maxima.length ? maxima[edge] : minima[0];
            double closeness = Math.abs(maxima[edge - 1] / (next - maxima[edge - 1]));
            return "≤ " + Numbers.rounded(maxima[edge - 1], 4 + (int) Math.min(13, Math.log10(1 + closeness)));
        }

        @Override
        public String note() {
            return " (each cluster on a scale of its own)";
        }
    }
}
