package io.github.symdirect.bench.solutions;

import io.github.symdirect.Problem;
import io.github.symdirect.Symmetry;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A problem with constraints or integers, and its best known value.
 *
 * @param integers how many of the first variables are whole numbers
 * @param f returns the objective's value and then those of the constraints
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares or changes the bounds.
public record ConstrainedProblem(
        String name,
        Symmetry symmetry,
        int integers,
        double[] lower,
        double[] upper,
        UnaryOperator<double[]> f,
        double best) {

    /** Returns a problem without symmetry. {@code bounds} holds pairs of ends, of which the last serves the rest. */
    static ConstrainedProblem withinBounds(
            String name, int n, double best, UnaryOperator<double[]> f, double... bounds) {
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.setAll(lower, i -> bounds[Math.min(2 * i, bounds.length - 2)]);
        Arrays.setAll(upper, i -> bounds[Math.min(2 * i, bounds.length - 2) + 1]);
        return new ConstrainedProblem(name, Symmetry.none(), 0, lower, upper, f, best);
    }

    ConstrainedProblem with(Symmetry other) {
        return new ConstrainedProblem(name, other, integers, lower, upper, f, best);
    }

    ConstrainedProblem withIntegers(int count) {
        return new ConstrainedProblem(name, symmetry, count, lower, upper, f, best);
    }

    /** Returns the problem with f undefined wherever a constraint fails. */
    ConstrainedProblem barred() {
        UnaryOperator<double[]> barred = x -> {
            double[] values = f.apply(x);
            values[0] = Arrays.stream(values).skip(1).anyMatch(value -> value > 0) ? Double.NaN : values[0];
            return values;
        };
        return new ConstrainedProblem(name, symmetry, integers, lower, upper, barred, best);
    }

    /** Returns the problem with its continuous variables changed as in {@link KnownProblem#variant}. */
    public Problem variant(int seed) {
        boolean alike = !symmetry.equals(Symmetry.none());
        double[] bends = new Random(1_000_003L * seed)
                .doubles(alike ? 1 : lower.length, -KnownProblem.MAX_BEND, KnownProblem.MAX_BEND)
                .toArray();
        Problem.Builder problem = Problem.builder(lower.length)
                .bounds(lower, upper)
                .symmetry(symmetry)
                .integer(IntStream.rangeClosed(1, integers).toArray());
        return problem.constrainedObjective(f.apply(upper).length - 1, x -> {
                    for (int i = integers; seed > 0 && i < x.length; i++) {
                        x[i] += bends[i % bends.length] * (x[i] - lower[i]) * (upper[i] - x[i]) / (upper[i] - lower[i]);
                    }
                    return f.apply(x);
                })
                .build();
    }
}
