package io.github.symdirect;

import java.util.Arrays;

/** The objective threw {@link #getCause()} at {@link #point()}. */
public final class ObjectiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double[] point;

    /** Reports that the objective threw {@code cause} at {@code point}. */
    public ObjectiveException(double[] point, Throwable cause) {
        this("at", point, cause);
    }

    ObjectiveException(String where, double[] point, Throwable cause) {
        super("the objective failed " + where + " " + Arrays.toString(point) + ": " + cause, cause);
        this.point = point.clone();
    }

    /** Returns the point at fault, or the first point of the batch if a batch objective did not name one. */
    public double[] point() {
        return point.clone();
    }
}
