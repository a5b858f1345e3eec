package io.github.symdirect;

import org.jspecify.annotations.Nullable;

/** The stops that the options ask for. Those that mean success come first, so a run that also spent its budget says so. */
final class Stopping {
    private final Options options;
    private final long began = System.nanoTime();

    Stopping(Options options) {
        this.options = options;
    }

    boolean isOutOfTime() {
        return options.timeLimitNanos != Options.UNLIMITED && System.nanoTime() - began >= options.timeLimitNanos;
    }

    /**
     * Returns why the run ends after this round, if it does.
     *
     * @param finestLevel the level of the longest side of the smallest box
     */
    @Nullable
    StopReason reason(Tally tally, LowerBound bound, int finestLevel) {
        if (reachesTarget(tally.bestValue)) {
            return StopReason.TARGET;
        } else if (bound.closesGap(tally.bestValue)) {
            return StopReason.GAP;
        } else if (Cell.share(finestLevel) / 2 <= options.minSize) {
            return StopReason.MIN_SIZE;
        } else if (Thread.currentThread().isInterrupted()) {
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
