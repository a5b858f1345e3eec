package io.github.symdirect.cluster.internal.pass;

import io.github.symdirect.cluster.internal.data.Divergence;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;

/**
 * A price for each cluster, and the unit in which costs are compared with it. The unit is a power of two chosen for
 * the price, so that costs near the price are ordinary doubles however large or small the data are. Costs far above it
 * may be infinite and those far below it zero; neither changes a choice.
 */
public final class Price {
    private static final double LN_2 = Math.log(2);

    final Kind kind;
    /** The price, in the unit. */
    public final double amount;
    /** A true cost times 2 to this power is the cost in the unit. */
    final int exponent;
    /** Multiplies a difference of values under l2 and l1, and a divergence otherwise. */
    final double scale;

    /** Takes the price as its base-2 logarithm, within the range of {@link #clamp}. */
    public Price(Kind kind, double logPrice) {
        this.kind = kind;
        int scaleExponent = (int) Math.min(-logPrice / 2, 1000);
        scale = Math.scalb(1.0, scaleExponent);
        exponent = kind == Kind.L2 ? 2 * scaleExponent : scaleExponent;
        amount = StrictMath.pow(2, logPrice + exponent);
    }

    /** A price above this range means that the objective overflows. One below it needs tiny weights and tiny gaps. */
    public static double clamp(Kind kind, double logPrice) {
        return Math.max(kind == Kind.L2 ? -2900 : -1900, Math.min(logPrice, 1025));
    }

    public static double log2(double x) {
        return StrictMath.log(x) / LN_2;
    }

    /** Returns weight × distance in the unit. */
    public double cost(double weight, double center, double value) {
        if (kind == Kind.L2) {
            double offset = offset(center, value);
            return weight * offset * offset;
        } else if (kind == Kind.L1) {
            return weight * Math.abs(offset(center, value));
        } else if (kind == Kind.KL) {
            return weight * Divergence.scaledKl(center, value, scale);
        }
        return weight * (Divergence.itakuraSaito(center, value) * scale);
    }

    /** Returns (value − center) × scale, also where the difference alone overflows. */
    double offset(double center, double value) {
        double difference = value - center;
        return Math.abs(difference) <= Double.MAX_VALUE ? difference * scale : value * scale - center * scale;
    }
}
