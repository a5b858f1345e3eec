package io.github.symdirect;

import io.github.symdirect.internal.checkpoint.Checkpoint;
import io.github.symdirect.internal.checkpoint.CheckpointHeader;
import io.github.symdirect.internal.round.EvaluationCache;
import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.search.Search;
import io.github.symdirect.internal.store.MemoryAllowance;

/**
 * The entry point for minimising.
 *
 * <pre>{@code
 * Problem problem = Problem.symmetric(3, 0, 1, x -> Math.pow(x[0] + x[1] + x[2] - 1, 2));
 * Result result = SymDirect.minimize(problem);
 * }</pre>
 *
 * <p>Any number of solves can run at once, on the same problem, options and workers.
 */
public final class SymDirect {
    private static final Options DEFAULTS = Options.builder().build();

    private SymDirect() {}

    /** Minimises with the default options: on the calling thread, for 100,000 evaluations. */
    public static Result minimize(Problem problem) {
        return minimize(problem, DEFAULTS);
    }

    /**
     * Minimises until a stop in {@code options} is met. Interrupting the calling thread returns the best point so far
     * and leaves the interrupt set. No evaluation is still running when this method returns or throws.
     *
     * @throws ObjectiveException if the objective throws
     * @throws IllegalArgumentException if the start point or the checkpoint does not fit the problem
     * @throws java.io.UncheckedIOException if the checkpoint cannot be read or written
     */
    public static Result minimize(Problem problem, Options options) {
        problem.domain.checkStart(options.start);
        Evaluator evaluator = new InterruptibleEvaluator(problem.evaluators.apply(options.workers.parallelism()));
        if (options.checkpoint == null) {
            return search(problem, options, evaluator);
        }
        try (Checkpoint checkpoint =
                Checkpoint.open(options.checkpoint, header(problem, options), problem.domain.dimension, evaluator)) {
            return search(problem, options, checkpoint);
        }
    }

    private static Result search(Problem problem, Options options, Evaluator evaluator) {
        try (MemoryAllowance memory = new MemoryAllowance(options.memoryLimit)) {
            Stopping stopping = new Stopping(options);
            Search search = new Search(
                    problem.domain,
                    options.searchSettings(),
                    evaluator,
                    EvaluationCache.none(),
                    options.workers,
                    memory,
                    stopping);
            if (options.start != null) {
                search.startAt(options.start);
            }
            StopReason stop = stopping.reason(search.run());
            return new Result(search.tally(), search.bound().exact(search.tally().bestValue), stop);
        }
    }

    private static byte[] header(Problem problem, Options options) {
        return CheckpointHeader.of(
                options.problemName,
                problem.domain,
                problem.symmetry.toString(),
                options.preset.toString(),
                options.localSearch,
                options.searchSettings().selection(),
                options.start);
    }
}
