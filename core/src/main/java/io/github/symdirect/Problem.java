package io.github.symdirect;

import io.github.symdirect.internal.evaluate.Objective;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.sample.Variables;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function to minimise, with its bounds and symmetry. Immutable.
 *
 * <p>The objective returns NaN or +∞ (−∞ when maximising) where it is undefined; such a point is never the answer. It may change the array
 * that it is given, but must not keep it: the array is reused. It must give the same value for the same point:
 * under noise, the result is the luckiest draw.
 */
public final class Problem {
    private static final int MAX_DIMENSION = 100_000;

    final Variables variables;
    /** The bounds as the caller gave them. */
    final Domain plainDomain;

    final Symmetry symmetry;
    final boolean maximize;
    final Objective objective;

    private Problem(Builder given, Domain plainDomain, Objective objective) {
        this.plainDomain = plainDomain;
        this.objective = objective;
        symmetry = given.symmetry;
        maximize = given.maximize;
        variables = new Variables(plainDomain, given.integer.clone(), given.logScale.clone());
    }

    /** Turns a value of f into one of what is minimised, or back. */
    double signed(double value) {
        return maximize ? -value : value;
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
        private final boolean[] integer;
        private final boolean[] logScale;
        private boolean maximize;
        private @Nullable Objective objective;

        private Builder(int dimension) {
            this.dimension = dimension;
            integer = new boolean[dimension];
            logScale = new boolean[dimension];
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

        /**
         * Makes these variables, <b>counted from 1</b>, whole numbers, beside those of earlier calls. No point is then evaluated twice. Variables that
         * the symmetry exchanges must be of one kind.
         */
        public Builder integer(int... variables) {
            return mark(integer, variables);
        }

        /** Makes every variable a whole number. */
        public Builder allInteger() {
            return integer(IntStream.rangeClosed(1, dimension).toArray());
        }

        /**
         * Searches these variables, <b>counted from 1</b>, by their logarithm, beside those of earlier calls. Their bounds must be above zero. The
         * objective and the result see plain values.
         */
        public Builder logScale(int... variables) {
            return mark(logScale, variables);
        }

        /** Searches every variable by its logarithm. */
        public Builder allLogScale() {
            return logScale(IntStream.rangeClosed(1, dimension).toArray());
        }

        /** Seeks the maximum. Results, targets and samples keep the objective's own sign. */
        public Builder maximize() {
            maximize = true;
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
            objective = Objective.perPoint(Objects.requireNonNull(objectives, "objectives"));
            return this;
        }

        /** Sets an objective that takes each round whole. {@link Options.Builder#batch} makes the rounds wider. */
        public Builder batchObjective(BatchObjective objective) {
            Objects.requireNonNull(objective, "objective");

            this.objective = Objective.perRound(objective::values);
            return this;
        }

        /**
         * Sets an objective, for all workers at once, that returns f and then {@code constraints} more values. A point
         * is feasible when all of those are at most 0.
         */
        public Builder constrainedObjective(int constraints, Function<double[], double[]> objective) {
            Objects.requireNonNull(objective, "objective");
            return constrainedObjectivePerWorker(constraints, () -> objective);
        }

        /** Sets a {@link #constrainedObjective} that is not thread-safe, as {@link #objectivePerWorker} does. */
        public Builder constrainedObjectivePerWorker(
                int constraints, Supplier<? extends Function<double[], double[]>> objectives) {
            return constrained(Objective.perPoint(constraints, Objects.requireNonNull(objectives, "objectives")));
        }

        /** Sets a {@link #constrainedObjective} that takes each round whole, and returns a row for each point. */
        public Builder constrainedBatchObjective(int constraints, Function<double[][], double[][]> objective) {
            Objects.requireNonNull(objective, "objective");
            return constrained(new Objective(constraints, null, objective));
        }

        /** Checks the bounds against the symmetry and the kinds of variable, and returns the problem. */
        public Problem build() {
            if (lower == null || upper == null) {
                throw new IllegalArgumentException("the problem has no bounds");
            }
            if (objective == null) {
                throw new IllegalArgumentException("the problem has no objective");
            }
            return new Problem(this, symmetry.domain(lower, upper), objective);
        }

        private Builder constrained(Objective given) {
            if (given.constraints() < 0) {
                throw new IllegalArgumentException(
                        "the number of constraints must not be negative, but is " + given.constraints());
            }
            objective = given;

            return this;
        }

        private Builder mark(boolean[] marked, int[] variables) {
            for (int variable : variables) {
                if (variable < 1 || variable > dimension) {
                    throw new IllegalArgumentException(
                            "variables count from 1 to " + dimension + ", so there is no variable " + variable);
                }
            }
            for (int variable : variables) {
                marked[variable - 1] = true;
            }
            return this;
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
