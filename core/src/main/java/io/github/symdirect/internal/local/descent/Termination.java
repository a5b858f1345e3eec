package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.Gain;
import java.util.function.DoubleSupplier;

/**
 * When a descent has done enough. One that sets a new record goes on to full precision.
 *
 * @param rival the value to beat; a descent that will not do so is abandoned
 * @param record the best value before the descent; −∞ if the descent is never to go beyond {@code tolerance}
 * @param tolerance the gain that is too small to go on for, as a share of the value and of the descent's whole fall
 */
public record Termination(DoubleSupplier rival, double record, double tolerance) {
    /** Enough to tell local minima apart. */
    public static final double COARSE = 1e-6;

    /** Returns the rule for coming near the local minimum, however high that is. */
    public static Termination roughly(double tolerance) {
        return new Termination(() -> Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, tolerance);
    }

    /** Returns the rule for getting below a rival's value, which may fall meanwhile. */
    public static Termination beating(DoubleSupplier rival, double record) {
        return new Termination(rival, record, COARSE);
    }

    /** Returns whether a further gain of this size is not worth its evaluations. */
    boolean isNegligible(double gain, double startValue, double value) {
        return !Gain.exceedsRounding(value, value - gain)
                || (value - gain > record && gain < tolerance * Math.min(Math.abs(value), startValue - value));
    }

    /** Returns whether even this gain would leave a value above the rival's. */
    boolean isOutOfReach(double gain, double value) {
        return value - gain > rival.getAsDouble();
    }
}
