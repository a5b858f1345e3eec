package io.github.symdirect.internal.evaluate;

import io.github.symdirect.internal.sample.Sample;

/** The points of a round as an {@link Evaluator} sees them. Their numbers do not depend on threads or timing. */
public interface Points {
    /** Returns whether the point still needs a value. */
    boolean isWaiting(int slot);

    /** Returns whether the point lies in a box at whose center the objective has no value. */
    boolean isInUndefinedBox(int slot);

    /** Writes the point as the objective sees it: in plain values, sorted and within the bounds. */
    void pointOf(int slot, double[] point);

    /** Gives a waiting point its value, NaN or +∞ if undefined. This counts as one evaluation. */
    void setValue(int slot, double value);

    /** Does the same for an evaluator that {@linkplain Evaluator#makesSamples() makes samples}. */
    void setSample(int slot, Sample sample);
}
