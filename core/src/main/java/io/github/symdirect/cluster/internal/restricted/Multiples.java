package io.github.symdirect.cluster.internal.restricted;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The multiples of a decimal step, each as its nearest double: 3 × 0.1 is 0.3, not 0.30000000000000004. */
final class Multiples {
    /** Whole numbers up to this are doubles, with room to spare. */
    private static final double LARGEST_EXACT = 0x1p50;

    /** The largest power of ten that is a double. */
    private static final int MAX_EXACT_POWER = 22;

    private final double step;
    private final BigDecimal decimal;
    /** The step as a fraction of whole doubles; the numerator is NaN if there is none. */
    private final double numerator;

    private final double denominator;

    Multiples(double step) {
        this.step = step;
        decimal = decimal(step);
        int places = Math.max(0, decimal.scale());
        numerator = places <= MAX_EXACT_POWER ? decimal.movePointRight(places).doubleValue() : Double.NaN;
        denominator = BigDecimal.ONE.movePointRight(places).doubleValue();
    }

    /** Returns the shortest decimal that reads back as the value, which is what the user wrote. */
    static BigDecimal decimal(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (rounded.doubleValue() == value) {
                return rounded.stripTrailingZeros();
            }
        }
    }

    /** Returns the lowest multiple that is not below a finite value. It may be infinite. */
    double atLeast(double value) {
        double count = Math.floor(value / step);
        if ((Math.abs(count) + 2) * numerator < LARGEST_EXACT) {
            // The product is exact, so the division rounds the true multiple once.
            while (count * numerator / denominator < value) {
                count++;
            }
            return count * numerator / denominator + 0.0;
        }
        if (step < Math.ulp(value) / 4) {
            return value;
        }
        BigDecimal below =
                new BigDecimal(value).divide(decimal, 0, RoundingMode.FLOOR).multiply(decimal);
        return below.doubleValue() == value ? value : below.add(decimal).doubleValue();
    }

    /** Returns the multiple nearest to a value among those from {@code low} to {@code high}; there must be one. */
    double nearest(double value, double low, double high) {
        double above = atLeast(value);
        double below = 0.0 - atLeast(-value);
        return above > high || (below >= low && value - below <= above - value) ? below : above;
    }
}
