package io.github.symdirect;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.Evaluator;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A function to minimise, with its bounds and symmetry. Immutable.
 *
 * <p>The objective returns NaN or +∞ where it is undefined; such a point is never the answer. It may change the array
 * that it is given, but must not keep it: the array is reused.
 */
public final class Problem {
    private static final int MAX_DIMENSION = 100_000;

    final Domain domain;
    final Symmetry symmetry;
    /** Makes the evaluator of one run, given its number of workers. */
    final IntFunction<Evaluator> evaluators;

    private Problem(Domain domain, Symmetry symmetry, IntFunction<Evaluator> evaluators) {
        this.symmetry = symmetry;
        this.domain = domain;
        this.evaluators = evaluators;
    }

    /** Returns the problem of minimising a fully symmetric {@code objective} over [lower, upper]ⁿ. */
    public static Problem symmetric(int n, double lower, double upper, ToDoubleFunction<double[]> objective) {
        return builder(n).bounds(lower, upper).objective(objective).build();
    }

    /** Starts a problem in {@code n} variables, from 1 to 100,000. Bounds and an objective are required. */
    public static Builder builder(int n) {
        if (n < 1 || n > MAX_DIMENSION) {
            throw new IllegalArgumentException("n must be from 1 to " + MAX_DIMENSION + ", but is " + n);
        }
        return new Builder(n);
    }

    /** Collects a problem. Its methods throw {@link IllegalArgumentException} for what cannot be solved. */
    public static final class Builder {
        private final int dimension;
        private double @Nullable [] lower;
        private double @Nullable [] upper;
        private Symmetry symmetry = Symmetry.full();
        private @Nullable IntFunction<Evaluator> evaluators;

        private Builder(int dimension) {
            this.dimension = dimension;
        }

        /** Gives every coordinate the same finite interval. */
        public Builder bounds(double lower, double upper) {
            checkInterval(0, lower, upper);
            return bounds(filled(lower), filled(upper));
        }

        /**
         * Gives each coordinate its own finite interval; equal ends fix the coordinate. Coordinates that the symmetry
         * exchanges must have the same interval.
         */
        public Builder bounds(double[] lower, double[] upper) {
            if (lower.length != dimension || upper.length != dimension) {
                throw new IllegalArgumentException("n is " + dimension + ", but there are " + lower.length
                        + " lower and " + upper.length + " upper bounds");
            }
            for (int i = 0; i < dimension; i++) {
                checkInterval(i + 1, lower[i], upper[i]);
            }
            this.lower = lower.clone();
            this.upper = upper.clone();
            return this;
        }

        /** Sets the symmetry, which is {@link Symmetry#full()} by default. */
        public Builder symmetry(Symmetry symmetry) {
            this.symmetry = Objects.requireNonNull(symmetry, "symmetry");
            return this;
        }

        /** Sets an objective that all workers call at once. */
        public Builder objective(ToDoubleFunction<double[]> objective) {
            Objects.requireNonNull(objective, "objective");
            return objectivePerWorker(() -> objective);
        }

        /**
         * Sets an objective that is not thread-safe. A run calls {@code objectives} once for each worker that it uses,
         * one call at a time, and no two threads use the same objective at once. The caller closes what it made.
         */
        public Builder objectivePerWorker(Supplier<? extends ToDoubleFunction<double[]>> objectives) {
            Objects.requireNonNull(objectives, "objectives");
            evaluators = workers -> new PointEvaluator(objectives, dimension, workers);
            return this;
        }

        /** Sets an objective that takes each round whole. {@link Options.Builder#batch} makes the rounds wider. */
        public Builder batchObjective(BatchObjective objective) {
            Objects.requireNonNull(objective, "objective");
            evaluators = workers -> new BatchEvaluator(objective, dimension);
            return this;
        }

        /** Checks the bounds against the symmetry and returns the problem. */
        public Problem build() {
            if (lower == null || upper == null) {
                throw new IllegalArgumentException("the problem has no bounds");
            }
            if (evaluators == null) {
                throw new IllegalArgumentException("the problem has no objective");
            }
            return new Problem(symmetry.domain(lower, upper), symmetry, evaluators);
        }

        private double[] filled(double value) {
            double[] values = new double[dimension];
            Arrays.fill(values, value);
            return values;
        }

        private static void checkInterval(int coordinate, double lower, double upper) {
            boolean finite = Double.isFinite(lower) && Double.isFinite(upper);
            if (!finite || lower > upper) {
                throw new IllegalArgumentException("the bounds" + (coordinate > 0 ? " of coordinate " + coordinate : "")
                        + (finite ? " are reversed" : " must be finite") + ": lower is " + lower + " and upper is "
                        + upper);
            }
        }
    }
}
