package io.github.symdirect.internal.local.descent;

/** A point in scaled coordinates, which nobody changes, and its value. */
public final class Sample {
    private final double[] point;
    private final double value;

    /** Keeps the array itself. */
    public Sample(double[] point, double value) {
        this.point = point;
        this.value = value;
    }

    /** Returns the point, not a copy. */
    public double[] point() {
        return point;
    }

    /** Returns the value, +∞ where undefined. */
    public double value() {
        return value;
    }

    /** Returns whether the function has a value here. */
    public boolean isDefined() {
        return value < Double.POSITIVE_INFINITY;
    }

    /** Returns whether {@code after} is below {@code before} by more than rounding. */
    public static boolean gains(double before, double after) {
        return before - after > 64 * Math.ulp(after);
    }
}
