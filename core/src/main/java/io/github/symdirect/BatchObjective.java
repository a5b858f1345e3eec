package io.github.symdirect;

/** An objective that takes a whole round of points in one call, for vectorised or remote evaluation. */
@FunctionalInterface
public interface BatchObjective {
    /**
     * Returns one value for each point, in order; NaN or +∞ where the function is undefined. It is called on the thread
     * that minimises, never with an empty batch. Throw an {@link ObjectiveException} to name the point at fault.
     */
    double[] values(double[][] points);
}
