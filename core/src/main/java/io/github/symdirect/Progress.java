package io.github.symdirect;

import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.sample.Sample;
import java.util.Arrays;
import java.util.OptionalDouble;

/** An immutable view of a run at the end of a round. */
public sealed class Progress permits Result {
    private final Sample best;
    private final double value;
    private final long evaluations;
    private final long failures;
    private final long iterations;
    private final long inside;
    private final long partial;
    private final long outside;
    private final OptionalDouble lowerBound;
    private final OptionalDouble upperBound;

    /** {@code bound} has the sign of what is minimised. */
    Progress(Problem problem, Tally tally, OptionalDouble bound) {
        best = tally.best;
        evaluations = tally.evaluations;
        failures = tally.failures;
        iterations = tally.iterations;
        value = problem.signed(best.value);
        inside = tally.inside;
        partial = tally.partial;
        outside = tally.outside;
        lowerBound = problem.maximize ? OptionalDouble.empty() : bound;
        upperBound = problem.maximize && bound.isPresent()
                ? OptionalDouble.of(-bound.getAsDouble())
                : OptionalDouble.empty();
    }

    Progress(Progress other) {
        best = other.best;
        value = other.value;
        evaluations = other.evaluations;
        failures = other.failures;
        iterations = other.iterations;
        inside = other.inside;
        partial = other.partial;
        outside = other.outside;
        lowerBound = other.lowerBound;
        upperBound = other.upperBound;
    }

    /** Returns whether the objective was defined at any point so far. */
    public boolean found() {
        return best.isDefined();
    }

    /** Returns whether a point was {@linkplain #found() found} at which every constraint value is at most 0. */
    public boolean feasible() {
        return best.isFeasible();
    }

    /**
     * Returns the best point, sorted as the objective saw it. Until one is {@linkplain #feasible() feasible}, it is the
     * point whose positive constraint values have the least sum.
     *
     * @throws IllegalStateException if no point was {@linkplain #found() found}
     */
    public double[] x() {
        requireFound();
        return best.x.clone();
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

    /**
     * Returns the constraint values at {@link #x()}; none for a problem without constraints.
     *
     * @throws IllegalStateException if no point was {@linkplain #found() found}
     */
    public double[] constraints() {
        requireFound();
        return best.constraints.clone();
    }

    /** Returns how many of the evaluations failed and were {@linkplain Options.Builder#skipFailures skipped}. */
    public long failures() {
        return failures;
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
     * that option, when maximising, and when the samples show that the constant does not hold: one was undefined, or two differ by more
     * than it allows.
     */
    public OptionalDouble lowerBound() {
        return lowerBound;
    }

    /** Returns what {@link #lowerBound()} is for a minimum, when maximising: a value that the objective cannot pass. */
    public OptionalDouble upperBound() {
        return upperBound;
    }

    @Override
    public String toString() {
        return (found()
                        ? "f = " + value + " at " + Arrays.toString(best.x) + (feasible() ? "" : ", infeasible,")
                        : "no defined point")
                + " after " + evaluations + " evaluations";
    }

    private void requireFound() {
        if (!found()) {
            throw new IllegalStateException(
                    "no point was found: the objective was defined at none of the " + evaluations + " points tried");
        }
    }
}
