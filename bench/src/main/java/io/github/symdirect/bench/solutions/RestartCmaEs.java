package io.github.symdirect.bench.solutions;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** Commons Math's active CMA-ES from random points, with twice the population at each restart (IPOP). */
final class RestartCmaEs implements Consumer<CountedProblem> {
    private static final int MAX_DOUBLINGS = 8;

    private final RandomGenerator random;
    private int restarts;

    RestartCmaEs(int seed) {
        random = new MersenneTwister(seed);
    }

    @Override
    public void accept(CountedProblem problem) {
        int n = problem.n;
        int population = (4 + (int) (3 * Math.log(n))) << Math.min(restarts++, MAX_DOUBLINGS);
        // Samples are reflected into the cube. The optimiser's own bounds add a penalty that ignores the scale of f.
        new CMAESOptimizer(Integer.MAX_VALUE, Double.NEGATIVE_INFINITY, true, 0, 0, random, false, null)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(x -> problem.valueAt(
                                Arrays.stream(x).map(RestartCmaEs::reflect).toArray())),
                        GoalType.MINIMIZE,
                        SimpleBounds.unbounded(n),
                        new InitialGuess(DoubleStream.generate(random::nextDouble)
                                .limit(n)
                                .toArray()),
                        new CMAESOptimizer.Sigma(
                                DoubleStream.generate(() -> 0.25).limit(n).toArray()),
                        new CMAESOptimizer.PopulationSize(population));
    }

    private static double reflect(double x) {
        return Math.abs(x - 2 * Math.rint(x / 2));
    }
}
