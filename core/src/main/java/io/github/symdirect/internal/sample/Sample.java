package io.github.symdirect.internal.sample;

import io.github.symdirect.internal.numeric.Gain;
import java.util.Comparator;

/** An evaluated point. Its arrays are shared, and nobody changes them. */
public final class Sample {
    /** Deb's feasibility rules: defined points first, then the least violation, then the least value. */
    public static final Comparator<Sample> BEST_FIRST = Sample::compare;

    /** The constraint values of a problem that has none. */
    public static final double[] UNCONSTRAINED = {};

    /** Stands for the best sample of a run that has found no defined point. */
    public static final Sample NONE = new Sample(new double[0], Double.NaN, UNCONSTRAINED, false);

    /** Above the logarithm of the largest double, so above the merit of every feasible point. */
    private static final double INFEASIBLE_MERIT = 710;

    /** The sorted point that the objective saw. */
    public final double[] x;
    /** What is minimised: f, or −f when maximising; +∞ where f is undefined. */
    public final double value;

    public final double[] constraints;
    /** The sum of the positive constraint values; +∞ if one is NaN. */
    public final double violation;
    /** Whether the objective threw instead of answering. */
    public final boolean failed;

    public Sample(double[] x, double value, double[] constraints, boolean failed) {
        this.x = x;
        this.value = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        this.constraints = constraints;
        this.failed = failed;
        double sum = 0;
        for (double constraint : constraints) {
            sum += Math.max(0, constraint);
        }
        violation = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    public boolean isDefined() {
        return value < Double.POSITIVE_INFINITY;
    }

    public boolean isFeasible() {
        return violation == 0 && isDefined();
    }

    /**
     * Returns whether f is undefined because the point violates an <em>unrelaxable</em> constraint. The constraint values
     * still show the way to where f is defined.
     */
    public boolean isBarred() {
        return !isDefined() && violation > 0 && violation < Double.POSITIVE_INFINITY;
    }

    public boolean isBetterThan(Sample other) {
        return compare(this, other) < 0;
    }

    /** Returns whether this is better by more than rounding. */
    public boolean improvesOn(Sample other) {
        return isBetterThan(other) && Gain.exceedsRounding(other.deciding(this), deciding(other));
    }

    /** Returns whether this is better by a {@linkplain Gain#isReal real gain}. */
    public boolean reallyImprovesOn(Sample other) {
        return isBetterThan(other) && Gain.isReal(other.deciding(this), deciding(other));
    }

    /**
     * Returns the one number by which the box search ranks the point. With constraints, every feasible point ranks
     * before every infeasible one. Boxes keep their values, so a penalty whose weight adapts would not do.
     */
    public double merit() {
        if (constraints.length == 0) {
            return value;
        }
        return violation > 0
                ? INFEASIBLE_MERIT + StrictMath.log1p(violation)
                : Math.copySign(StrictMath.log1p(Math.abs(value)), value);
    }

    /** Returns the number that ranks this sample against the other: its value, or else its violation. */
    private double deciding(Sample other) {
        return violation == other.violation || isDefined() != other.isDefined() ? value : violation;
    }

    private static int compare(Sample one, Sample other) {
        if (one.isDefined() != other.isDefined()) {
            return one.isDefined() ? -1 : 1;
        } else if (one.violation != other.violation) {
            return one.violation < other.violation ? -1 : 1;
        }
        return Double.compare(one.value + 0.0, other.value + 0.0);
    }
}
