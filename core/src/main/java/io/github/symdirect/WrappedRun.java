package io.github.symdirect;

import io.github.symdirect.internal.checkpoint.Checkpoint;
import io.github.symdirect.internal.checkpoint.Replay;
import io.github.symdirect.internal.multistart.Multistart;
import io.github.symdirect.internal.multistart.Optima;
import io.github.symdirect.internal.objective.Calls;
import io.github.symdirect.internal.objective.Evaluations;
import io.github.symdirect.internal.objective.MeritEvaluator;
import io.github.symdirect.internal.objective.Score;
import io.github.symdirect.internal.sample.Archive;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Variables;
import io.github.symdirect.internal.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A run with a layer between the search and the objective. The search sees a continuous problem without constraints.
 * The layer maps its points to the caller's, looks them up or evaluates them, and keeps the best sample and the counts.
 * With integers, constraints or several optima, rounds of a {@link Multistart} come between those of the search.
 */
final class WrappedRun extends Run {
    /** The multistart's points for each point of the search; chosen on the problems of OptimaTest. */
    private static final int MULTISTART_SHARE = 3;

    private final Variables variables;
    private final Archive archive = new Archive();
    private final Score score;
    private final Replay replay;
    private final Evaluations evaluations;
    private final Optima optima;
    private final @Nullable Multistart multistart;
    private final boolean rehearses;
    private final double points;
    private final long mostArchiveBytes;
    private long multistartRounds;

    /** A run that {@code rehearses} calls nobody, and goes on for as long as the log has the points that it asks for. */
    private WrappedRun(
            Problem problem, Options options, List<Sample> warm, @Nullable Checkpoint log, boolean rehearses) {
        super(problem, options);
        this.rehearses = rehearses;
        variables = problem.variables;
        Consumer<Evaluation> listener = rehearses ? null : options.samples;
        score = new Score(
                rehearses ? Options.UNLIMITED : options.maxEvaluations,
                rehearses ? Options.UNLIMITED : options.stall,
                listener == null ? sample -> {} : sample -> listener.accept(Evaluation.of(sample, problem)));
        warm.forEach(archive::add);
        warm.forEach(score::consider);
        if (log != null) {
            log.inherited().forEach(archive::add);
            log.inherited().forEach(score::count);
        }
        score.noteGain();
        replay = new Replay(log == null ? List.of() : log.own());
        optima = new Optima(variables, Math.max(1, options.optima), options.apart);
        boolean needsMultistart = problem.hasIntegers() || problem.objective.constraints() > 0 || options.optima > 0;
        multistart = needsMultistart ? new Multistart(variables, archive, optima, options.batch) : null;
        evaluations = new Evaluations(archive, needsMultistart, replay, rehearses ? null : calls(log), score);
        points = variables.points();
        mostArchiveBytes = Math.min(options.memoryLimit, Runtime.getRuntime().maxMemory() / 3);
    }

    /**
     * Solves the problem. No version number tells whether this search wrote the log, so a rehearsal finds out: such a
     * log is used up by the first round that needs a point that it lacks. Any other log is inherited whole.
     */
    static Result solve(Problem problem, Options options, List<Sample> warm, @Nullable Checkpoint log) {
        if (log != null && !log.own().isEmpty()) {
            WrappedRun rehearsal = new WrappedRun(problem, options, warm, log, true);
            rehearsal.solve();
            if (!rehearsal.replay.isUsedUp()) {
                log.inheritAll();
            }
        }
        return new WrappedRun(problem, options, warm, log, false).solve();
    }

    @Override
    public boolean isMet(Search search) {
        boolean ends = endsWith(search);
        while (!ends && multistart != null && multistart.proposed() < MULTISTART_SHARE * search.tally().samples) {
            boolean complete = runRound(multistart);
            ends = endsWith(search) || !complete;
        }
        offerBest(search);
        return ends;
    }

    @Override
    double bestValue(Search search) {
        return score.best().isFeasible() ? score.best().value : Double.POSITIVE_INFINITY;
    }

    @Override
    long evaluations(Search search) {
        return score.evaluations();
    }

    @Override
    long iterations(Search search) {
        return search.tally().iterations + multistartRounds;
    }

    @Override
    Progress progress(Search search, OptionalDouble bound) {
        return new Progress(
                problem,
                score.best(),
                score.evaluations(),
                score.failures(),
                iterations(search),
                search.tally(),
                bound);
    }

    @Override
    @Nullable
    StopReason ownStop() {
        if (archive.size() >= points) {
            return StopReason.EXHAUSTED;
        } else if (score.hasStalled()) {
            return StopReason.STALL;
        }
        return multistart != null && archive.bytes() > mostArchiveBytes ? StopReason.MEMORY_LIMIT : null;
    }

    @Override
    List<Evaluation> optima() {
        if (multistart == null || options.optima == 0 || !score.best().isFeasible()) {
            return List.of();
        } else if (archive.size() >= points) {
            multistart.finishExhausted();
        }
        return optima.ledBy(score.best()).stream()
                .map(sample -> Evaluation.of(sample, problem))
                .toList();
    }

    private Result solve() {
        MeritEvaluator evaluator = new MeritEvaluator(variables, evaluations, options.start);
        // Where the search's count is the run's, it keeps the budget, and so ends a last round as a plain run does.
        boolean countsAlike = !rehearses && multistart == null && archive.size() == 0;
        return search(problem.domain, evaluator, countsAlike ? options.maxEvaluations : Options.UNLIMITED, search -> {
            if (options.start != null) {
                search.startAt(variables.toSearch(options.start));
            }
            offerBest(search);
        });
    }

    private Calls calls(@Nullable Checkpoint log) {
        return new Calls(
                problem.objective,
                problem.maximize,
                options.mostFailuresInARow,
                options.workers,
                this::isUrgent,
                log == null ? sample -> {} : log::append);
    }

    private boolean endsWith(Search search) {
        if (rehearses) {
            return replay.isUsedUp()
                    || archive.size() >= points
                    || Thread.currentThread().isInterrupted();
        }
        return endsWithRound(search);
    }

    /** Returns whether all points of the round got their samples. */
    private boolean runRound(Multistart method) {
        multistartRounds++;
        List<Sample> samples = new ArrayList<>();
        for (Sample sample : evaluations.at(method.propose(score.best()))) {
            if (sample == null) {
                return false;
            }
            samples.add(sample);
        }
        long gains = optima.gains();
        method.tell(samples);
        if (options.optima > 1 && optima.gains() > gains) {
            score.noteGain();
        }
        return true;
    }

    /** Lets the search's local methods start from a best point that it did not find itself. */
    private void offerBest(Search search) {
        Sample best = score.best();
        // Otherwise the published presets, which have no local methods, would leave their path for nothing.
        boolean helps = options.localSearch || !options.warmStart.isEmpty();
        if (helps && best.merit() < search.tally().bestValue) {
            search.offer(variables.toSearch(best.x), best.merit());
        }
    }
}
