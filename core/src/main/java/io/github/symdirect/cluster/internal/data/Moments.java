package io.github.symdirect.cluster.internal.data;

import io.github.symdirect.cluster.internal.data.Kernel.Kind;

/**
 * The weight, center, spread and cost of an interval of sorted values, summed directly. Sums are taken about the median,
 * which is within one standard deviation of the mean, so they do not cancel; and in units of the interval's own range and
 * weight, so they neither overflow nor underflow.
 */
public final class Moments {
    /** Long intervals are summed plainly in chunks of this length, whose rounding errors average out; three times faster. */
    private static final int CHUNK = 64;

    public final double weight;
    /** The closed-form center: the lower weighted median under l1, otherwise the mean. */
    public final double center;
    /** The least Σ weight × distance is this times 2^{@link #costExponent}. Only distances with an exact method. */
    public final double costFraction;

    public final int costExponent;

    private final double median;
    private final int valueExponent;
    private final double weightScale;
    private double scaledShift;
    private double squares;
    private double absolutes;

    public Moments(SortedValues data, int from, int to, Kind kind) {
        double[] values = data.values();
        weight = weight(data, from, to);
        median = values[medianIndex(data, from, to, weight)];
        valueExponent = to - from == 1 ? 0 : Math.min(Math.getExponent(values[to - 1] - values[from]), 1022);
        // Half-way up the exponent range, so that a tiny weight times a tiny square still counts.
        int weightExponent = Math.max(Math.getExponent(weight) - 512, Double.MIN_EXPONENT);
        weightScale = powerOfTwo(-weightExponent);
        if (to - from > 1) {
            sumAboutMedian(data, from, to);
        }
        double mean = median + scaledShift * powerOfTwo(valueExponent);
        boolean bregman = to - from > 1 && (kind == Kind.KL || kind == Kind.ITAKURA_SAITO);
        center = kind == Kind.L1 ? median : bregman ? Math.max(mean, Double.MIN_VALUE) : mean;
        if (bregman) {
            int centerExponent = kind == Kind.KL ? Math.getExponent(center) : 0;
            costFraction = divergences(data, from, to, kind, powerOfTwo(-centerExponent));
            costExponent = weightExponent + centerExponent;
        } else {
            costFraction = kind == Kind.L1 ? absolutes : squares;
            costExponent = weightExponent + (kind == Kind.L1 ? 1 : 2) * valueExponent;
        }
    }

    /** Returns the mean less a nearby point, with the digits that the mean itself loses at a huge offset. */
    public double meanLess(double point) {
        return (median - point) + scaledShift * powerOfTwo(valueExponent);
    }

    public double standardDeviation() {
        return squares == 0 ? 0 : Math.sqrt(squares) / Math.sqrt(weight * weightScale) * powerOfTwo(valueExponent);
    }

    /** Returns the cost times 2^{@code exponent}. */
    public double cost(int exponent) {
        return Math.scalb(costFraction, costExponent + exponent);
    }

    private void sumAboutMedian(SortedValues data, int from, int to) {
        double[] values = data.values();
        double valueScale = powerOfTwo(-valueExponent);
        double scaledMedian = median * valueScale;
        Sum first = new Sum();
        Sum second = new Sum();
        Sum absolute = new Sum();
        int chunk = to - from < CHUNK ? 1 : CHUNK;
        for (int i = from; i < to; ) {
            double terms = 0;
            double products = 0;
            double magnitudes = 0;
            for (int end = i + Math.min(chunk, to - i); i < end; i++) {
                double offset = values[i] * valueScale - scaledMedian;
                double term = data.weight(i) * weightScale * offset;
                terms += term;
                products += term * offset;
                magnitudes += Math.abs(term);
            }
            first.add(terms);
            second.add(products);
            absolute.add(magnitudes);
        }
        scaledShift = first.value() / (weight * weightScale);
        squares = second.value() - first.value() * scaledShift;
        absolutes = absolute.value();
    }

    /** A Bregman cost about the true mean is that about the rounded one, less the divergence between the two. */
    private double divergences(SortedValues data, int from, int to, Kind kind, double centerScale) {
        double[] values = data.values();
        Sum sum = new Sum();
        for (int i = from; i < to; i++) {
            double divergence = kind == Kind.KL
                    ? Divergence.scaledKl(center, values[i], centerScale)
                    : Divergence.itakuraSaito(center, values[i]);
            sum.add(data.weight(i) * weightScale * divergence);
        }
        double valueScale = powerOfTwo(-valueExponent);
        double rounding = ((median - center) * valueScale + scaledShift) / (center * valueScale);
        double excess = kind == Kind.KL
                ? center * centerScale * Divergence.klSeries(rounding)
                : Divergence.itakuraSaitoSeries(rounding);
        return Math.max(0, sum.value() - weight * weightScale * excess);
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

    /** Several times faster than {@link Math#scalb}, for exponents from −1023 to 1023. */
    private static double powerOfTwo(int exponent) {
        return exponent < Double.MIN_EXPONENT
                ? Double.MIN_NORMAL / 2
                : Double.longBitsToDouble((exponent + (long) Double.MAX_EXPONENT) << 52);
    }
}
