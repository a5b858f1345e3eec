package io.github.symdirect.internal.round;

/** The points of a round as an {@link Evaluator} sees them. Their numbers do not depend on threads or timing. */
public interface Points {
    /** Returns whether the point still needs a value. */
    boolean isWaiting(int index);

    /** Writes the point, sorted and within the bounds. */
    void pointOf(int index, double[] point);

    /** Gives a waiting point its value, NaN or +∞ if undefined. This counts as one evaluation. */
    void setValue(int index, double value);
}
