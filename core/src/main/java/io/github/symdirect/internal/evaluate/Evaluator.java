package io.github.symdirect.internal.evaluate;

import io.github.symdirect.internal.sample.Sample;

/** The only way from the search to the objective. */
public interface Evaluator {
    /**
     * Gives the waiting points in a range their values. Division tasks call this at once, on ranges that do not overlap.
     * Returns false if it left a point without a value, which it may do only when the run is ending.
     */
    boolean evaluate(Points points, int from, int to, int worker);

    /**
     * Answers those points of a range that cannot be left to the tasks, on the search's own thread and before they start.
     * Returns whether any are left.
     *
     * @param best the run's best sample so far
     */
    default boolean evaluateAhead(Points points, int from, int to, Sample best) {
        return true;
    }

    /** Returns whether each evaluation gives a whole sample. Otherwise it gives a value, and allocates nothing. */
    default boolean makesSamples() {
        return false;
    }
}
