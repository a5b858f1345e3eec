package io.github.symdirect.bench.solutions;

import io.github.symdirect.bench.common.Goal;
import java.util.function.Consumer;

/** A problem on the unit cube for a peer, which counts evaluations up to the first that solves it. */
final class CountedProblem {
    /** Takes the place of +∞ and NaN, with which the peers cannot compute. */
    private static final double UNDEFINED = 1e100;

    /** Ends a peer's run from inside the objective, which is the only way that Commons Math offers. */
    private static final class Ended extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    final int n;
    private final KnownProblem problem;
    private final long budget;
    private long evaluations;
    private boolean solved;

    private CountedProblem(KnownProblem problem, long budget) {
        this.problem = problem;
        this.budget = budget;
        n = problem.n();
    }

    /** Repeats a run until one solves the problem. Returns the evaluations of all, or {@link Goal#NEVER}. */
    static double evaluations(KnownProblem problem, long budget, Consumer<CountedProblem> run) {
        CountedProblem counted = new CountedProblem(problem, budget);
        try {
            while (true) {
                run.accept(counted);
            }
        } catch (Ended expected) {
            return counted.solved ? (double) counted.evaluations : Goal.NEVER;
        }
    }

    double valueAt(double[] unit) {
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            x[i] = problem.lower()[i] + unit[i] * (problem.upper()[i] - problem.lower()[i]);
        }
        double value = problem.f().applyAsDouble(x);
        solved = problem.isSolvedBy(value);
        if (++evaluations >= budget || solved) {
            throw new Ended();
        }
        return value < UNDEFINED ? value : UNDEFINED;
    }
}
