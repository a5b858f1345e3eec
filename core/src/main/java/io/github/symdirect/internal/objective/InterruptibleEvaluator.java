package io.github.symdirect.internal.objective;

import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Points;
import java.util.function.BooleanSupplier;

/** Turns the failure of an interrupted objective into a stop. */
public final class InterruptibleEvaluator implements Evaluator {
    private final Evaluator evaluator;
    private final Thread owner = Thread.currentThread();

    public InterruptibleEvaluator(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    @Override
    public boolean evaluate(Points points, int from, int to, int worker, BooleanSupplier mustStop) {
        try {
            return evaluator.evaluate(points, from, to, worker, mustStop);
        } catch (ObjectiveFailure failure) {
            if (!failure.isInterruptOf(owner)) {
                throw failure;
            }
            return false;
        }
    }

    @Override
    public boolean takesWholeRounds() {
        return evaluator.takesWholeRounds();
    }
}
