package io.github.symdirect;

import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.search.Search;
import io.github.symdirect.internal.search.StopCondition;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stops that the options ask for. Those that mean success come first, so a run that also spent its budget says so. */
final class Stopping implements StopCondition {
    private final Options options;
    private final Thread owner = Thread.currentThread();
    private final long began = System.nanoTime();
    /** The time limit spares the first round, so that there is a result. */
    private boolean pastFirstRound;

    private @Nullable StopReason reason;

    Stopping(Options options) {
        this.options = options;
    }

    @Override
    public boolean isUrgent() {
        return owner.isInterrupted() || (isOutOfTime() && pastFirstRound);
    }

    @Override
    public boolean isMet(Search search) {
        pastFirstRound = true;
        reason = firstReason(search);
        if (options.listener != null) {
            Tally tally = search.tally();
            Progress progress = new Progress(tally, search.bound().quick(tally.bestValue));
            if (!options.listener.keepGoing(progress) && reason == null) {
                reason = StopReason.LISTENER;
            }
        }
        return reason != null;
    }

    /** Returns why the search ended. */
    StopReason reason(Search.End end) {
        return switch (end) {
            // A round is abandoned for no other reason only if the objective cleared the interrupt again.
            case STOPPED -> Objects.requireNonNullElse(reason, StopReason.INTERRUPTED);
            case EXHAUSTED -> StopReason.EXHAUSTED;
            case OUT_OF_MEMORY -> StopReason.MEMORY_LIMIT;
        };
    }

    private boolean isOutOfTime() {
        return options.timeLimitNanos != Options.UNLIMITED && System.nanoTime() - began >= options.timeLimitNanos;
    }

    private @Nullable StopReason firstReason(Search search) {
        Tally tally = search.tally();
        if (reachesTarget(tally.bestValue)) {
            return StopReason.TARGET;
        } else if (search.bound().closesGap(tally.bestValue)) {
            return StopReason.GAP;
        } else if (search.smallestHalfSide() <= options.minSize) {
            return StopReason.MIN_SIZE;
        } else if (owner.isInterrupted()) {
            return StopReason.INTERRUPTED;
        } else if (tally.evaluations >= options.maxEvaluations) {
            return StopReason.MAX_EVALUATIONS;
        } else if (isOutOfTime()) {
            return StopReason.TIME_LIMIT;
        } else if (tally.iterations >= options.maxIterations) {
            return StopReason.MAX_ITERATIONS;
        }
        return tally.bestValue == Double.NEGATIVE_INFINITY ? StopReason.EXHAUSTED : null;
    }

    /** The percent error of the paper's section 5.1. */
    private boolean reachesTarget(double best) {
        double scale = options.target == 0 ? 1 : Math.abs(options.target);
        return best <= options.target || 100 * ((best - options.target) / scale) < options.percentError;
    }
}
