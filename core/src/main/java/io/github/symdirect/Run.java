package io.github.symdirect;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.objective.ObjectiveFailure;
import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.search.Search;
import io.github.symdirect.internal.search.StopCondition;
import io.github.symdirect.internal.store.MemoryAllowance;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What every run has: a search, the stops that the options ask for, the listener and the result. */
abstract sealed class Run implements StopCondition permits PlainRun, WrappedRun {
    final Problem problem;
    final Options options;

    private final Thread owner = Thread.currentThread();
    private final long began = System.nanoTime();
    /** The time limit spares the first round, so that there is a result. */
    private boolean pastFirstRound;

    private @Nullable StopReason reason;

    Run(Problem problem, Options options) {
        this.problem = problem;
        this.options = options;
    }

    /** Returns the least value so far at a feasible point, of f or, when maximising, of −f. */
    abstract double bestValue(Search search);

    abstract long evaluations(Search search);

    abstract long iterations(Search search);

    abstract Progress progress(Search search, OptionalDouble bound);

    /** Returns a stop that only this kind of run can meet. */
    @Nullable
    StopReason ownStop() {
        return null;
    }

    List<Evaluation> optima() {
        return List.of();
    }

    @Override
    public final boolean isUrgent() {
        return owner.isInterrupted() || (isOutOfTime() && pastFirstRound);
    }

    /** Searches to the end. {@code prepare} gets the search before its first round. */
    final Result search(Domain domain, Evaluator evaluator, long budget, Consumer<Search> prepare) {
        try (MemoryAllowance memory = new MemoryAllowance(options.memoryLimit)) {
            Search search =
                    new Search(domain, options.searchSettings(budget), evaluator, options.workers, memory, this);
            prepare.accept(search);
            try {
                StopReason stop = reasonFor(search.run());
                return new Result(progress(search, search.bound().exact(bestValue(search))), stop, optima());
            } catch (ObjectiveFailure failure) {
                throw ObjectiveException.of(failure, progress(search, OptionalDouble.empty()));
            }
        }
    }

    /** Tells the listener of a round, and returns whether the run ends with it. */
    final boolean endsWithRound(Search search) {
        pastFirstRound = true;
        reason = firstReason(search);
        if (options.listener != null
                && !options.listener.keepGoing(progress(search, search.bound().quick(bestValue(search))))
                && reason == null) {
            reason = StopReason.LISTENER;
        }
        return reason != null;
    }

    private StopReason reasonFor(Search.End end) {
        return switch (end) {
            // A round is abandoned for no other reason only if the objective cleared the interrupt again.
            case STOPPED -> Objects.requireNonNullElse(reason, StopReason.INTERRUPTED);
            case EXHAUSTED -> StopReason.EXHAUSTED;
            case OUT_OF_MEMORY -> StopReason.MEMORY_LIMIT;
        };
    }

    /** The stops that mean success come first, so a run that also spent its budget says so. */
    private @Nullable StopReason firstReason(Search search) {
        double best = bestValue(search);
        if (reachesTarget(best)) {
            return StopReason.TARGET;
        } else if (search.bound().closesGap(best)) {
            return StopReason.GAP;
        } else if (search.smallestHalfSide() <= options.minSize) {
            return StopReason.MIN_SIZE;
        } else if (owner.isInterrupted()) {
            return StopReason.INTERRUPTED;
        } else if (ownStop() != null) {
            return ownStop();
        } else if (evaluations(search) >= options.maxEvaluations) {
            return StopReason.MAX_EVALUATIONS;
        } else if (isOutOfTime()) {
            return StopReason.TIME_LIMIT;
        } else if (iterations(search) >= options.maxIterations) {
            return StopReason.MAX_ITERATIONS;
        }
        return best == Double.NEGATIVE_INFINITY ? StopReason.EXHAUSTED : null;
    }

    private boolean isOutOfTime() {
        return options.timeLimitNanos != Options.UNLIMITED && System.nanoTime() - began >= options.timeLimitNanos;
    }

    /** The percent error of the paper's section 5.1. */
    private boolean reachesTarget(double best) {
        double target = problem.signed(options.target);
        double scale = target == 0 ? 1 : Math.abs(target);
        return best <= target || 100 * ((best - target) / scale) < options.percentError;
    }
}
