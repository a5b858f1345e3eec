package io.github.symdirect.internal.objective;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The caller's function in its most general form: from points to rows of f and the constraint values.
 *
 * @param takesWholeRounds whether it is called with all points of a round, on the search's thread, or with one point
 * @param instances makes the function of one worker
 */
public record Objective(
        int constraints, boolean takesWholeRounds, Supplier<Function<double[][], double[][]>> instances) {
    /** Returns the objective for functions of one point. */
    public static Objective perPoint(int constraints, Supplier<? extends Function<double[], double[]>> functions) {
        return new Objective(constraints, false, () -> {
            Function<double[], double[]> function = Objects.requireNonNull(functions.get(), "objective");
            return points -> new double[][] {function.apply(points[0])};
        });
    }

    /** Returns the objective for a function of a whole round that gives f alone. */
    public static Objective perRound(Function<double[][], double[]> function) {
        return new Objective(
                0,
                true,
                () -> function.andThen(values -> Arrays.stream(values)
                        .mapToObj(value -> new double[] {value})
                        .toArray(double[][]::new)));
    }
}
