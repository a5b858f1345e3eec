package io.github.symdirect;

import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Points;
import java.util.function.BooleanSupplier;

/** An objective that blocks can only answer an interrupt by throwing. This turns such a failure into a stop. */
final class InterruptibleEvaluator implements Evaluator {
    private final Evaluator evaluator;
    private final Thread owner = Thread.currentThread();

    InterruptibleEvaluator(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    @Override
    public boolean evaluate(Points points, int from, int to, int worker, BooleanSupplier mustStop) {
        try {
            return evaluator.evaluate(points, from, to, worker, mustStop);
        } catch (ObjectiveException failure) {
            if (wasInterrupt(failure)) {
                owner.interrupt();
            } else if (!owner.isInterrupted()) {
                throw failure;
            }
            return false;
        }
    }

    @Override
    public boolean takesWholeRounds() {
        return evaluator.takesWholeRounds();
    }

    private static boolean wasInterrupt(Throwable failure) {
        Throwable cause = failure;
        // Bounded, because a chain of causes can be a loop.
        for (int depth = 0; cause != null && depth < 16; depth++) {
            if (cause instanceof InterruptedException) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }
}
