package io.github.symdirect;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The only way from the search to the objective, and to the checkpoint that may already hold its answer. */
interface Evaluator {
    /** Makes the evaluator of one run. */
    interface Factory {
        Evaluator create(int workers, @Nullable Checkpoint checkpoint);
    }

    /** Returns whether a round must be evaluated in one piece. */
    boolean takesWholeRounds();

    /** Gives the waiting slots in a range their values. Returns false if it gave up because it must stop. */
    boolean evaluate(Round round, int from, int to, int worker, BooleanSupplier mustStop);
}
