package io.github.symdirect;

import io.github.symdirect.internal.round.Tally;
import java.util.Arrays;
import java.util.OptionalDouble;

/** An immutable view of a run at the end of a round. */
public sealed class Progress permits Result {
    private final double[] x;
    private final double value;
    private final long evaluations;
    private final long iterations;
    private final long inside;
    private final long partial;
    private final long outside;
    private final OptionalDouble lowerBound;

    Progress(Tally tally, OptionalDouble lowerBound) {
        x = tally.bestPoint.clone();
        value = tally.bestValue;
        evaluations = tally.evaluations;
        iterations = tally.iterations;
        inside = tally.inside;
        partial = tally.partial;
        outside = tally.outside;
        this.lowerBound = lowerBound;
    }

    /** Returns whether the objective was defined at any point so far. */
    public boolean found() {
        return value < Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the best point, sorted as the objective saw it.
     *
     * @throws IllegalStateException if no point was {@linkplain #found() found}
     */
    public double[] x() {
        requireFound();
        return x.clone();
    }

    /**
     * Returns the objective's value at {@link #x()}.
     *
     * @throws IllegalStateException if no point was {@linkplain #found() found}
     */
    public double value() {
        requireFound();
        return value;
    }

    /** Returns the number of evaluations, those read from a checkpoint included. */
    public long evaluations() {
        return evaluations;
    }

    /** Returns the number of rounds after the first sample. */
    public long iterations() {
        return iterations;
    }

    /** Returns how many of the current boxes lie wholly inside the sorted region: all of them without symmetry. */
    public long boxesInside() {
        return inside;
    }

    /** Returns how many of the current boxes lie partly inside the sorted region. */
    public long boxesPartial() {
        return partial;
    }

    /** Returns how many boxes were dropped because they lie outside the sorted region or only touch it. */
    public long boxesOutside() {
        return outside;
    }

    /**
     * Returns a value that the objective cannot go below, given {@link Options.Builder#lipschitz}. It is empty without
     * that option, and when the samples show that the constant does not hold: one was undefined, or two differ by more
     * than it allows.
     */
    public OptionalDouble lowerBound() {
        return lowerBound;
    }

    @Override
    public String toString() {
        return (found() ? "f = " + value + " at " + Arrays.toString(x) : "no defined point") + " after " + evaluations
                + " evaluations";
    }

    private void requireFound() {
        if (!found()) {
            throw new IllegalStateException(
                    "no point was found: the objective was defined at none of the " + evaluations + " points tried");
        }
    }
}
