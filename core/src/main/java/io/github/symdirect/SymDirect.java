package io.github.symdirect;

import static io.github.symdirect.internal.checkpoint.CheckpointHeader.exactly;

import io.github.symdirect.internal.checkpoint.Checkpoint;
import io.github.symdirect.internal.checkpoint.CheckpointHeader;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The entry point for minimising.
 *
 * <pre>{@code
 * Problem problem = Problem.symmetric(3, 0, 1, x -> Math.pow(x[0] + x[1] + x[2] - 1, 2));
 * Result result = SymDirect.minimize(problem);
 * }</pre>
 *
 * <p>Any number of solves can run at once, on the same problem, options and workers.
 */
public final class SymDirect {
    private static final Options DEFAULTS = Options.builder().build();

    private SymDirect() {}

    /** Minimises with the default options: on the calling thread, for 100,000 evaluations. */
    public static Result minimize(Problem problem) {
        return minimize(problem, DEFAULTS);
    }

    /**
     * Minimises until a stop in {@code options} is met. Interrupting the calling thread returns the best point so far
     * and leaves the interrupt set. No evaluation is still running when this method returns or throws.
     *
     * @throws ObjectiveException if the objective throws
     * @throws IllegalArgumentException if the start point, the warm start, the checkpoint or a Lipschitz constant does
     *     not fit the problem
     * @throws java.io.UncheckedIOException if the checkpoint cannot be read or written
     */
    public static Result minimize(Problem problem, Options options) {
        if (options.start != null) {
            problem.variables.check(options.start, "the start point");
        }
        if (options.asynchronous && problem.objective.atPoint() == null) {
            throw new IllegalArgumentException(
                    "asynchronous evaluation needs an objective of one point, not a batch objective");
        }
        checkLipschitz(problem, options);

        List<Sample> warm = warmStart(problem, options);
        if (options.checkpoint == null) {
            return new Run(problem, options, warm, null).solve();
        }
        try (Checkpoint log = Checkpoint.open(
                options.checkpoint,
                header(problem, options),
                problem.variables.count(),
                problem.objective.constraints(),
                options.retryFailed)) {
            if (!log.isLocked()) {
                options.warnings.accept("the file system of checkpoint " + options.checkpoint
                        + " has no locks; see that no other run uses the file at the same time");
            }
            return new Run(problem, options, warm, log).solve();
        }
    }

    /** The bound is proven from the values at the centers of boxes, so the search must see f itself. */
    private static void checkLipschitz(Problem problem, Options options) {
        if (Double.isNaN(options.lipschitz)) {
            return;
        }
        String refusal = "a Lipschitz constant proves no bound with ";
        if (problem.variables.hasIntegers()) {
            throw new IllegalArgumentException(refusal + "integer variables, since rounding makes f jump");
        } else if (problem.variables.hasLogScale()) {
            throw new IllegalArgumentException(refusal + "a log scale, which changes the distances between points");
        } else if (problem.objective.constraints() > 0) {
            throw new IllegalArgumentException(refusal + "constraints, since infeasible points are not ranked by f");
        }
    }

    private static List<Sample> warmStart(Problem problem, Options options) {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < options.warmStart.size(); i++) {
            Evaluation earlier = options.warmStart.get(i);
            String name = "warm-start point " + (i + 1);
            double[] x = earlier.x();
            double[] constraints = earlier.constraints();
            if (constraints.length != problem.objective.constraints()) {
                throw new IllegalArgumentException(name + " has " + constraints.length
                        + " constraint values, but the problem has " + problem.objective.constraints());
            }
            if (!problem.variables.isOutside(x)) {
                problem.variables.check(x, name);
                samples.add(
                        new Sample(problem.variables.sorted(x), problem.signed(earlier.value()), constraints, false));
            }
        }
        if (samples.size() < options.warmStart.size()) {
            options.warnings.accept("warm-start points outside the bounds are left out: "
                    + (options.warmStart.size() - samples.size()) + " of " + options.warmStart.size());
        }
        return samples;
    }

    /** Limits are left out, so that a larger budget continues a run. */
    private static CheckpointHeader header(Problem problem, Options options) {
        Variables variables = problem.variables;
        boolean gapSteers = options.preset == Preset.DEFAULT && !Double.isNaN(options.gap);
        return new CheckpointHeader()
                .with("objective", options.problemName)
                .with("n", variables.count())
                .with("bounds", exactly(problem.plainDomain.lower) + " to " + exactly(problem.plainDomain.upper))
                .with("symmetry", problem.symmetry)
                .withIf(problem.variables.hasIntegers(), "integer", listed(variables, variables::isInteger))
                .withIf(problem.variables.hasLogScale(), "log-scale", listed(variables, variables::isLogScale))
                .withIf(problem.objective.constraints() > 0, "constraints", problem.objective.constraints())
                .withIf(problem.maximize, "maximize", true)
                .withSearch("preset", options.preset)
                .withSearch("local-search", options.localSearch)
                .withSearch("eps", exactly(options.eps))
                .withSearch("batch", options.batch)
                .withSearch("start", exactly(options.start))
                .withSearch("lipschitz-and-gap", gapSteers ? exactly(options.lipschitz, options.gap) : "none");
    }

    private static String listed(Variables variables, IntPredicate test) {
        return IntStream.range(0, variables.count())
                .filter(test)
                .mapToObj(i -> Integer.toString(i + 1))
                .collect(Collectors.joining(","));
    }
}
