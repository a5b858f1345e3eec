package io.github.symdirect.cli.minimize;

import io.github.symdirect.Progress;

/** The state of a search after one round. {@code value} and {@code lowerBound} are NaN where there is none. */
record Round(
        long iteration, long evaluations, double value, long inside, long partial, long outside, double lowerBound) {
    static Round of(Progress progress) {
        return new Round(
                progress.iterations(),
                progress.evaluations(),
                progress.found() ? progress.value() : Double.NaN,
                progress.boxesInside(),
                progress.boxesPartial(),
                progress.boxesOutside(),
                progress.lowerBound().orElse(Double.NaN));
    }
}
