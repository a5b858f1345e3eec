package io.github.symdirect.internal.round;

import java.util.function.BooleanSupplier;

/**
 * The only way from the search to the objective. One evaluator can wrap another: it answers some points itself, or
 * hands on a view of the {@link Points} that changes their coordinates or values.
 */
public interface Evaluator {
    /**
     * Gives the waiting points in a range their values. Several workers call this at once, on ranges that do not
     * overlap. Returns false if it left a point without a value, which it may do only when the run is ending.
     *
     * @param mustStop to be asked before each call of the objective
     */
    boolean evaluate(Points points, int from, int to, int worker, BooleanSupplier mustStop);

    /** Returns whether a round must be evaluated in one piece, on the search's own thread. */
    default boolean takesWholeRounds() {
        return false;
    }
}
