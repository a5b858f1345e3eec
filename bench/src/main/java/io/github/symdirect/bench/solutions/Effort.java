package io.github.symdirect.bench.solutions;

import io.github.symdirect.Options;
import io.github.symdirect.Problem;
import io.github.symdirect.Progress;
import io.github.symdirect.ProgressListener;
import io.github.symdirect.Result;
import io.github.symdirect.StopReason;
import io.github.symdirect.SymDirect;
import io.github.symdirect.bench.common.Goal;

/**
 * What the engine needs to solve a problem, up to the end of the round that does; {@link Goal#NEVER} if it fails.
 *
 * @param waves the time with a costly objective: a round of r points takes ⌈r / workers⌉ waves
 * @param value the best value reached
 */
public record Effort(double evaluations, double waves, double value) {
    /** Runs the default preset with a batch of one point for each worker. */
    public static Effort of(KnownProblem problem, int workers, long budget) {
        return of(problem.builder().objective(problem.f()).build(), problem.best(), workers, budget);
    }

    /** Does the same for any problem with a known best value. */
    public static Effort of(Problem problem, double best, int workers, long budget) {
        WaveCounter counter = new WaveCounter(workers);
        Result result = SymDirect.minimize(
                problem,
                Options.builder()
                        .maxEvaluations(budget)
                        .target(best)
                        .batch(workers)
                        .listener(counter)
                        .build());
        return result.stop() == StopReason.TARGET
                ? new Effort((double) result.evaluations(), (double) counter.waves, result.value())
                : new Effort(Goal.NEVER, Goal.NEVER, result.value());
    }

    private static final class WaveCounter implements ProgressListener {
        private final int workers;
        private long evaluations;
        private long waves;

        WaveCounter(int workers) {
            this.workers = workers;
        }

        @Override
        public boolean keepGoing(Progress progress) {
            waves += (progress.evaluations() - evaluations + workers - 1) / workers;
            evaluations = progress.evaluations();
            return true;
        }
    }
}
