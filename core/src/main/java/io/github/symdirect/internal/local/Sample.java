package io.github.symdirect.internal.local;

/** A point in scaled coordinates, which nobody changes, and its value. */
final class Sample {
    private final double[] point;
    private final double value;

    Sample(double[] point, double value) {
        this.point = point;
        this.value = value;
    }

    double[] point() {
        return point;
    }

    double value() {
        return value;
    }

    boolean isDefined() {
        return value < Double.POSITIVE_INFINITY;
    }

    /** Returns whether {@code after} is below {@code before} by more than rounding. */
    static boolean gains(double before, double after) {
        return before - after > 64 * Math.ulp(after);
    }
}
