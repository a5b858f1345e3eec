package io.github.symdirect.internal.evaluate;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The caller's function. It takes either one point or a whole round.
 *
 * @param atPoint makes the function of one worker
 * @param atRound returns a row of f and the constraint values for each point
 */
public record Objective(
        int constraints,
        @Nullable Supplier<AtPoint> atPoint,
        @Nullable Function<double[][], double[][]> atRound) {
    /** A function of one point. */
    public interface AtPoint {
        /** Returns f, and writes the constraint values. */
        double apply(double[] x, double[] constraints);
    }

    /** The function returned too many or too few numbers. That is a fault of the program, and never skipped. */
    static final class WrongCount extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        WrongCount(String message) {
            super(message);
        }
    }

    /** Returns the objective for functions of one point that give f alone. */
    public static Objective perPoint(Supplier<? extends ToDoubleFunction<double[]>> functions) {
        Supplier<AtPoint> atPoint = () -> {
            ToDoubleFunction<double[]> f = Objects.requireNonNull(functions.get(), "objective");
            return (x, none) -> f.applyAsDouble(x);
        };
        return new Objective(0, atPoint, null);
    }

    /** Returns the objective for functions of one point that give f and then the constraint values. */
    public static Objective perPoint(int constraints, Supplier<? extends Function<double[], double[]>> functions) {
        Supplier<AtPoint> atPoint = () -> {
            Function<double[], double[]> f = Objects.requireNonNull(functions.get(), "objective");
            return (x, values) -> split(f.apply(x), values);
        };
        return new Objective(constraints, atPoint, null);
    }

    /** Returns the objective for a function of a whole round that gives f alone. */
    public static Objective perRound(Function<double[][], double[]> function) {
        return new Objective(
                0,
                null,
                function.andThen(values -> Arrays.stream(values)
                        .mapToObj(value -> new double[] {value})
                        .toArray(double[][]::new)));
    }

    /** Returns the f of a row, and copies its constraint values. */
    static double split(double @Nullable [] row, double[] constraints) {
        if (row == null || row.length != 1 + constraints.length) {
            throw new WrongCount((row == null ? "no" : row.length) + " numbers came back instead of f and "
                    + constraints.length + " constraint values");
        }
        System.arraycopy(row, 1, constraints, 0, constraints.length);
        return row[0];
    }
}
