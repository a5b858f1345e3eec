package io.github.symdirect.cluster;

/**
 * The weight, centres and spread of a run of sorted values, summed directly. Sums are taken about the median, which
 * is within one standard deviation of the mean, so they do not cancel; and in units of the run's own range and
 * weight, so they neither overflow nor underflow.
 */
final class Moments {
    final double weight;
    /** The lower weighted median. */
    final double median;
    /** The mean less the median: the two together hold the mean more precisely than one double can. */
    final double shift;

    private final int valueExponent;
    private final int weightExponent;
    private final double squares;
    private final double absolutes;

    Moments(SortedValues data, int from, int to) {
        double[] values = data.values();
        weight = weight(data, from, to);
        median = values[medianIndex(data, from, to, weight)];
        valueExponent = Math.min(Math.getExponent(values[to - 1] - values[from]), Double.MAX_EXPONENT);
        weightExponent = Math.getExponent(weight);
        double valueScale = Math.scalb(1.0, -valueExponent);
        double weightScale = Math.scalb(1.0, -weightExponent);
        Sum first = new Sum();
        Sum second = new Sum();
        Sum absolute = new Sum();
        for (int i = from; i < to; i++) {
            double offset = (values[i] - median) * valueScale;
            double term = data.weight(i) * weightScale * offset;
            first.add(term);
            second.add(term * offset);
            absolute.add(Math.abs(term));
        }
        double scaledShift = weight == 0 ? 0 : first.value() / (weight * weightScale);
        shift = Math.scalb(scaledShift, valueExponent);
        squares = second.value() - first.value() * scaledShift;
        absolutes = absolute.value();
    }

    private static double weight(SortedValues data, int from, int to) {
        double[] weights = data.weights();
        if (weights == null) {
            return to - from;
        }
        Sum sum = new Sum();
        for (int i = from; i < to; i++) {
            sum.add(weights[i]);
        }
        return sum.value();
    }

    private static int medianIndex(SortedValues data, int from, int to, double weight) {
        double[] weights = data.weights();
        if (weights == null) {
            return (from + to - 1) >>> 1;
        }
        Sum below = new Sum();
        for (int i = from; i < to - 1; i++) {
            below.add(weights[i]);
            if (2 * below.value() >= weight) {
                return i;
            }
        }
        return to - 1;
    }

    double mean() {
        return median + shift;
    }

    /** Returns what rounding took from {@link #mean()}. */
    double meanResidual() {
        return shift - (mean() - median);
    }

    double standardDeviation() {
        return squares == 0 ? 0 : Math.scalb(Math.sqrt(squares / Math.scalb(weight, -weightExponent)), valueExponent);
    }

    /** Returns Σ w (x − mean)². */
    double squaredDeviations() {
        return Math.scalb(squares, 2 * valueExponent + weightExponent);
    }

    /** Returns Σ w |x − median|. */
    double absoluteDeviations() {
        return Math.scalb(absolutes, valueExponent + weightExponent);
    }
}
