package io.github.symdirect.bench.common;

import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import io.github.symdirect.problems.TestFunction;
import java.util.function.ToDoubleFunction;

/** A function on a cube, and how near its known minimum a method must come, by the paper's percent error. */
public record Goal(ToDoubleFunction<double[]> f, int n, double lower, double upper, double minimum, double percent) {
    /** The tolerance of the paper and of the DIRECT literature. */
    public static final double USUAL_PERCENT = 0.01;
    /** The count of evaluations of a run that did not get there. */
    public static final double NEVER = Double.POSITIVE_INFINITY;

    public static Goal of(TestFunction function, int n, double lower, double upper) {
        return new Goal(function, n, lower, upper, function.minimum(n), USUAL_PERCENT);
    }

    /** Returns the evaluations or the seconds of a run as a cell of a table. */
    public static String cell(double effort) {
        return effort == NEVER ? "not reached" : Markdown.number(effort);
    }

    public boolean reachedBy(double value) {
        return 100 * (value - minimum) / (minimum == 0 ? 1 : Math.abs(minimum)) < percent;
    }

    /** Returns the evaluations that the engine needs, up to the end of the round that gets there. */
    public double evaluations(Variant variant, long budget) {
        Result result = SymDirect.minimize(
                variant.problem(n, lower, upper, f),
                variant.options(budget).target(minimum).percentError(percent).build());
        return reachedBy(result.value()) ? (double) result.evaluations() : NEVER;
    }
}
