package io.github.symdirect.internal.objective;

import io.github.symdirect.internal.sample.Sample;
import java.util.function.Consumer;

/** The best sample and the counts of a run, and how many more evaluations it may make. */
public final class Score {
    /** A smaller relative improvement does not put off a stall. */
    private static final double REAL_GAIN = 1e-9;

    private final long budget;
    private final long stall;
    private final Consumer<Sample> listener;
    private Sample best = Sample.NONE;
    private Sample bestAtLastGain = Sample.NONE;
    private long lastGainAt;
    private long evaluations;
    private long failures;

    /** {@code stall} limits the evaluations without a real gain. The listener hears of each sample that counts. */
    public Score(long budget, long stall, Consumer<Sample> listener) {
        this.budget = budget;
        this.stall = stall;
        this.listener = listener;
    }

    /** Takes in an evaluation. */
    public void count(Sample sample) {
        evaluations++;
        failures += sample.failed ? 1 : 0;
        consider(sample);
        listener.accept(sample);
    }

    /** Takes in a sample that costs no budget. */
    public void consider(Sample sample) {
        if (sample.isDefined() && sample.isBetterThan(best)) {
            best = sample;
            if (sample.improvesOn(bestAtLastGain, REAL_GAIN)) {
                noteGain();
            }
        }
    }

    /** Starts the count towards a stall anew. */
    public void noteGain() {
        bestAtLastGain = best;
        lastGainAt = evaluations;
    }

    public Sample best() {
        return best;
    }

    public long evaluations() {
        return evaluations;
    }

    public long failures() {
        return failures;
    }

    public boolean hasStalled() {
        return evaluations - lastGainAt >= stall;
    }

    long allowance() {
        return Math.min(budget - evaluations, stall - (evaluations - lastGainAt));
    }
}
