package io.github.symdirect.internal.round;

import io.github.symdirect.internal.sample.Sample;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best sample of a run, its counts, and the evaluations that it has left. Only the search's own thread writes it. */
public final class Tally {
    /** A budget or a stall that is never reached. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    public Sample best = Sample.NONE;
    /** The {@linkplain Sample#merit() merit} of the best sample. */
    public double bestValue = Double.POSITIVE_INFINITY;
    /** The least merit among the points that the search has asked for. A warm start or a log can hold a better one. */
    public double leastSampled = Double.POSITIVE_INFINITY;
    /** What counts against the budget. */
    public long evaluations;

    public long failures;
    /** The points that the search has asked for, those that the cache answered included. */
    public long samples;
    /** The samples that are centers of boxes. */
    public long boxSamples;

    public long iterations;
    // The current boxes inside Δ and partly so, and those dropped so far.
    public long inside;
    public long partial;
    public long outside;

    private final long budget;
    private final long stall;
    private final @Nullable Consumer<Sample> listener;
    private Sample bestAtLastGain = Sample.NONE;
    private long lastGainAt;

    /** {@code stall} limits the evaluations without a real gain. The listener hears of each sample that is counted. */
    public Tally(long budget, long stall, @Nullable Consumer<Sample> listener) {
        this.budget = budget;
        this.stall = stall;
        this.listener = listener;
    }

    /** Takes in an evaluation. */
    public void count(Sample sample) {
        evaluations++;
        failures += sample.failed ? 1 : 0;
        consider(sample);
        if (listener != null) {
            listener.accept(sample);
        }
    }

    /** Takes in a sample that costs no budget. */
    public void consider(Sample sample) {
        if (sample.isDefined() && sample.isBetterThan(best)) {
            best = sample;
            bestValue = sample.merit();
            if (sample.reallyImprovesOn(bestAtLastGain)) {
                noteGain();
            }
        }
    }

    /** Starts the count towards a stall anew. */
    public void noteGain() {
        bestAtLastGain = best;
        lastGainAt = evaluations;
    }

    /** Returns how many evaluations the budget has left. */
    public long budgetLeft() {
        return Math.max(0, budget - evaluations);
    }

    /** Returns after how many more evaluations without a real gain the run has stalled. */
    public long untilStall() {
        return stall - (evaluations - lastGainAt);
    }
}
