package io.github.symdirect.internal.objective;

import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Points;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Holds a failure back until its round has ended, when the search's thread can tell whether an interrupt caused it. */
public final class InterruptibleEvaluator implements Evaluator {
    private final Evaluator evaluator;
    /** The start of the first range that failed. Later ranges are left out. */
    private volatile int failedFrom = Integer.MAX_VALUE;

    private @Nullable ObjectiveFailure failure;

    public InterruptibleEvaluator(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    @Override
    public boolean evaluate(Points points, int from, int to, int worker, BooleanSupplier mustStop) {
        try {
            return from < failedFrom && evaluator.evaluate(points, from, to, worker, mustStop);
        } catch (ObjectiveFailure thrown) {
            hold(thrown, from);
            return false;
        }
    }

    @Override
    public boolean takesWholeRounds() {
        return evaluator.takesWholeRounds();
    }

    /** Throws the failure of the round just ended, if it had one that was no interrupt. */
    public void endRound() {
        if (failure != null) {
            failure.throwUnlessInterrupted();
        }
    }

    private synchronized void hold(ObjectiveFailure thrown, int from) {
        if (from < failedFrom) {
            failedFrom = from;
            failure = thrown;
        }
    }
}
