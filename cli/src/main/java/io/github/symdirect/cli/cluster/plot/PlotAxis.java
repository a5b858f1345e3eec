package io.github.symdirect.cli.cluster.plot;

import io.github.symdirect.cli.common.Decimal;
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
     * @param wide whether to label only the powers of ten
     */
    record Logarithmic(int exponent, boolean signed, boolean wide) implements PlotAxis {
        /** The position whose tangent goes through the origin. */
        private static final double TANGENT = 1 / Math.log(10);

        /** On a shorter axis, the powers of ten alone could leave most of it without a label. */
        private static final int MIN_WIDE_SPAN = 4;

        static Logarithmic over(double low, double high, int exponent) {
            Logarithmic narrow = new Logarithmic(exponent, low <= 0, false);
            return new Logarithmic(exponent, low <= 0, narrow.position(high) - narrow.position(low) >= MIN_WIDE_SPAN);
        }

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
            double value = signed && size < TANGENT
                    ? size / TANGENT * Math.pow(10, TANGENT - 1 + exponent)
                    : Math.pow(10, size - 1 + exponent);
            return Numbers.rounded(signed ? Math.copySign(value, position) : value, 3);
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

        /** Labels must be short, or the library leaves some out. A break of a few digits is still shown whole. */
        private static final int MIN_DIGITS = 4;

        private static final int MAX_WHOLE_DIGITS = 8;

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

        /** Each edge between slots gets its break, with enough digits to part the same rows. */
        @Override
        public String label(double position) {
            int edge = (int) Math.rint(position);
            if (Math.abs(position - edge) > 1e-6 || edge < 0 || edge > maxima.length) {
                return BLANK;
            }
            if (edge == 0 || edge == maxima.length) {
                return edge == 0 ? BLANK : Numbers.rounded(maxima[edge - 1], MIN_DIGITS);
            }
            String upTo =
                    shortened(breaks[edge - 1], maxima[edge - 1], minima[edge]).toString();
            String below = "< " + Numbers.exact(minima[edge]);
            // The break under an isolated value is the double just below it.
            return Math.nextUp(breaks[edge - 1]) == minima[edge] && below.length() < upTo.length() ? below : upTo;
        }

        private static Decimal shortened(double exact, double lastBelow, double firstAbove) {
            Decimal number = Decimal.of(exact);
            for (int digits = MIN_DIGITS; number.precision() > Math.max(digits, MAX_WHOLE_DIGITS); digits++) {
                double shown = number.round(digits).toDouble();
                if (shown >= lastBelow && shown < firstAbove) {
                    return number.round(digits);
                }
            }
            return number;
        }

        @Override
        public String note() {
            return " (each cluster on a scale of its own)";
        }
    }
}
