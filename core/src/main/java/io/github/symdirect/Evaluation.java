package io.github.symdirect;

import io.github.symdirect.internal.sample.Sample;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point, the objective's value there, and its constraint values if the problem has any. Immutable. */
public final class Evaluation {
    private final double[] x;
    private final double value;
    private final double[] constraints;

    /** Copies the arrays. The value is NaN where the objective is undefined. */
    public Evaluation(double[] x, double value, double... constraints) {
        this.x = x.clone();
        this.value = value;
        this.constraints = constraints.clone();
    }

    static Evaluation of(Sample sample, Problem problem) {
        return new Evaluation(
                sample.x, sample.isDefined() ? problem.signed(sample.value) : Double.NaN, sample.constraints);
    }

    /** Returns the point. */
    public double[] x() {
        return x.clone();
    }

    /** Returns the objective's value, with its own sign; NaN if it is undefined or the objective failed. */
    public double value() {
        return value;
    }

    /** Returns the constraint values; none for a problem without constraints. */
    public double[] constraints() {
        return constraints.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Evaluation that
                && Arrays.equals(x, that.x)
                && Double.compare(value, that.value) == 0
                && Arrays.equals(constraints, that.constraints);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(x) + Double.hashCode(value);
    }

    @Override
    public String toString() {
        return "f = " + value + " at " + Arrays.toString(x)
                + (constraints.length == 0 ? "" : " with constraints " + Arrays.toString(constraints));
    }
}
