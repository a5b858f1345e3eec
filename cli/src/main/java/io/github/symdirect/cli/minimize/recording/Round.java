package io.github.symdirect.cli.minimize.recording;

import io.github.symdirect.Progress;

/** The state of a search after one round. The best feasible {@code value} and the proven {@code bound} are NaN where there is none. */
record Round(long iteration, long evaluations, double value, long inside, long partial, long outside, double bound) {
    static Round of(Progress progress) {
        return new Round(
                progress.iterations(),
                progress.evaluations(),
                progress.feasible() ? progress.value() : Double.NaN,
                progress.boxesInside(),
                progress.boxesPartial(),
                progress.boxesOutside(),
                progress.lowerBound().orElse(progress.upperBound().orElse(Double.NaN)));
    }
}
