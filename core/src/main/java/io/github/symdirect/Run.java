package io.github.symdirect;

import io.github.symdirect.internal.checkpoint.Checkpoint;
import io.github.symdirect.internal.evaluate.EvaluationCache;
import io.github.symdirect.internal.evaluate.Evaluator;
import io.github.symdirect.internal.evaluate.ObjectiveEvaluator;
import io.github.symdirect.internal.evaluate.ObjectiveFailure;
import io.github.symdirect.internal.evaluate.PendingEvaluations;
import io.github.symdirect.internal.local.constrained.Multistart;
import io.github.symdirect.internal.local.constrained.Optima;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.search.Search;
import io.github.symdirect.internal.store.MemoryAllowance;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run: it builds the search that the options ask for, decides when that stops, and makes the result. */
final class Run implements Search.Listener {
    private final Problem problem;
    private final Options options;
    private final List<Sample> warmStart;
    private final @Nullable Checkpoint log;
    private final boolean needsMultistart;
    /** The number of different points; infinite unless all variables are integers. */
    private final double points;

    private final Thread owner = Thread.currentThread();
    private final long began = System.nanoTime();
    /** The time limit spares the first round, so that there is a result. */
    private boolean pastFirstRound;

    private @Nullable StopReason reason;

    Run(Problem problem, Options options, List<Sample> warmStart, @Nullable Checkpoint log) {
        this.problem = problem;
        this.options = options;
        this.warmStart = warmStart;
        this.log = log;
        needsMultistart = problem.variables.hasIntegers() || problem.objective.constraints() > 0 || options.optima > 0;
        points = problem.variables.hasIntegers() ? problem.variables.points() : Double.POSITIVE_INFINITY;
    }

    Result solve() {
        if (log != null && !log.own().isEmpty() && (options.asynchronous || !isOwn(log))) {
            log.inheritAll();
        }
        Consumer<Evaluation> receiver = options.samples;
        Tally tally = new Tally(
                options.maxEvaluations,
                options.stall,
                receiver == null ? null : sample -> receiver.accept(Evaluation.of(sample, problem)));
        EvaluationCache cache = cacheFor(tally);
        Multistart multistart = multistart(cache, tally);
        try (MemoryAllowance memory = new MemoryAllowance(options.memoryLimit)) {
            ObjectiveEvaluator evaluator = evaluator(replay(), this::mustStop);
            PendingEvaluations pending = options.asynchronous
                    ? new PendingEvaluations(evaluator, cache, tally::count, options.workers)
                    : null;
            Search search = search(evaluator, pending, cache, tally, memory);
            Supplier<Search.End> loop = () -> search.run(this, options.start, options.localSearch, multistart);
            StopReason stop = switch (pending == null ? loop.get() : pending.serve(loop)) {
                // A round is abandoned for no other reason only if the objective cleared the interrupt again.
                case STOPPED -> Objects.requireNonNullElse(reason, StopReason.INTERRUPTED);
                case EXHAUSTED -> StopReason.EXHAUSTED;
                case OUT_OF_MEMORY -> StopReason.MEMORY_LIMIT;
            };
            List<Evaluation> optima = multistart == null || options.optima == 0 || !tally.best.isFeasible()
                    ? List.of()
                    : multistart.optima(tally.best).stream()
                            .map(sample -> Evaluation.of(sample, problem))
                            .toList();
            return new Result(new Progress(problem, tally, search.bound().exact(tally.bestValue)), stop, optima);
        } catch (ObjectiveFailure failure) {
            throw ObjectiveException.of(failure, new Progress(problem, tally, OptionalDouble.empty()));
        }
    }

    @Override
    public boolean keepGoing(Search search) {
        pastFirstRound = true;
        reason = firstReason(search);
        Tally tally = search.tally();
        if (options.listener != null
                && !options.listener.keepGoing(
                        new Progress(problem, tally, search.bound().quick(tally.bestValue)))
                && reason == null) {
            reason = StopReason.LISTENER;
        }
        return reason == null;
    }

    /**
     * No version number tells whether this search wrote a log, so a rehearsal without limits or calls finds out: such a
     * log is used up by the first round that needs a point that it lacks.
     */
    private boolean isOwn(Checkpoint checkpoint) {
        Map<Long, Sample> replay = replay();
        if (replay.size() < checkpoint.own().size()) {
            return false;
        }
        Tally tally = new Tally(Tally.UNLIMITED, Tally.UNLIMITED, null);
        EvaluationCache cache = cacheFor(tally);
        try (MemoryAllowance memory = new MemoryAllowance(options.memoryLimit)) {
            Search.Listener untilUsedUp = search -> !replay.isEmpty() && !isExhausted(search) && !owner.isInterrupted();
            search(evaluator(replay, () -> true), null, cache, tally, memory)
                    .run(untilUsedUp, options.start, options.localSearch, multistart(cache, tally));
        }
        return replay.isEmpty();
    }

    private Search search(
            Evaluator evaluator,
            @Nullable PendingEvaluations pending,
            EvaluationCache cache,
            Tally tally,
            MemoryAllowance memory) {
        return new Search(
                problem.variables, options.selection(), evaluator, pending, cache, tally, workersOfRounds(), memory);
    }

    /** In an asynchronous run, the workers do nothing but evaluate. */
    private Workers workersOfRounds() {
        return options.asynchronous ? Workers.sequential() : options.workers;
    }

    /** Returns the cache, and enters the earlier evaluations into it and into the tally. */
    private EvaluationCache cacheFor(Tally tally) {
        // Each of these is a sign of a costly objective, or needs the cache to the end.
        boolean wholeRun = options.neverRepeat
                || options.batch > 1
                || options.mostFailuresInARow > 0
                || problem.objective.atRound() != null
                || needsMultistart
                || log != null
                || !warmStart.isEmpty();
        EvaluationCache cache =
                wholeRun ? EvaluationCache.forWholeRun(needsMultistart) : EvaluationCache.forFirstEvaluations();
        for (Sample sample : warmStart) {
            cache.add(sample);
            tally.consider(sample);
        }
        for (Sample sample : log == null ? List.<Sample>of() : log.inherited()) {
            cache.add(sample);
            tally.count(sample);
        }
        tally.noteGain();
        return cache;
    }

    private Map<Long, Sample> replay() {
        Map<Long, Sample> replay = new HashMap<>();
        if (log != null) {
            log.own().forEach(sample -> replay.put(EvaluationCache.keyOf(sample.x), sample));
        }
        return replay;
    }

    private ObjectiveEvaluator evaluator(Map<Long, Sample> replay, BooleanSupplier mustStop) {
        boolean makesSamples =
                needsMultistart || log != null || options.samples != null || options.mostFailuresInARow > 0;
        ObjectiveEvaluator.Layers layers = new ObjectiveEvaluator.Layers(
                problem.signed(1),
                makesSamples,
                options.mostFailuresInARow,
                replay,
                log == null ? null : log::append,
                mustStop);
        return new ObjectiveEvaluator(problem.objective, problem.variables.count(), layers, options.workers);
    }

    private @Nullable Multistart multistart(EvaluationCache cache, Tally tally) {
        if (!needsMultistart) {
            return null;
        }
        Optima optima = new Optima(problem.variables, Math.max(1, options.optima), options.apart, tally::noteGain);
        return new Multistart(problem.variables, cache, optima, options.batch);
    }

    private boolean mustStop() {
        return owner.isInterrupted() || (isOutOfTime() && pastFirstRound);
    }

    private boolean isExhausted(Search search) {
        return search.cache().evaluated() >= points;
    }

    /** The stops that mean success come first, so a run that also spent its budget says so. */
    private @Nullable StopReason firstReason(Search search) {
        Tally tally = search.tally();
        double best = tally.best.isFeasible() ? tally.best.value : Double.POSITIVE_INFINITY;
        if (reachesTarget(best)) {
            return StopReason.TARGET;
        } else if (search.bound().closesGap(best)) {
            return StopReason.GAP;
        } else if (search.smallestHalfSide() <= options.minSize) {
            return StopReason.MIN_SIZE;
        } else if (owner.isInterrupted()) {
            return StopReason.INTERRUPTED;
        } else if (isExhausted(search)) {
            return StopReason.EXHAUSTED;
        } else if (tally.untilStall() <= 0) {
            return StopReason.STALL;
        } else if (tally.budgetLeft() == 0) {
            return StopReason.MAX_EVALUATIONS;
        } else if (isOutOfTime()) {
            return StopReason.TIME_LIMIT;
        } else if (tally.iterations >= options.maxIterations) {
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
