package io.github.symdirect.bench.solutions;

import java.util.Random;
import java.util.function.Consumer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Projected BFGS with forward differences and backtracking, from a random point. Commons Math has no BFGS. */
final class MultistartBfgs implements Consumer<CountedProblem> {
    private static final double INTERVAL = 1e-8;
    private static final int MAX_HALVINGS = 20;
    /** SciPy's L-BFGS-B stops at about this relative gain. */
    private static final double MIN_GAIN = 2e-9;

    private final Random random;

    MultistartBfgs(int seed) {
        random = new Random(1_000_003L * seed);
    }

    @Override
    public void accept(CountedProblem problem) {
        RealVector x = new ArrayRealVector(random.doubles(problem.n).toArray());
        double value = problem.valueAt(x.toArray());
        RealVector gradient = gradient(problem, x, value);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(problem.n);
        RealMatrix inverse = identity.scalarMultiply(0.25 / (gradient.getLInfNorm() + Double.MIN_NORMAL));
        for (boolean first = true; ; first = false) {
            RealVector direction = inverse.operate(gradient).mapMultiply(-1);
            RealVector next = x;
            double nextValue = value;
            for (int halvings = 0; !(nextValue < value) && halvings < MAX_HALVINGS; halvings++) {
                next = x.combine(1, Math.scalb(1.0, -halvings), direction).map(t -> t > 0 ? Math.min(t, 1) : 0);
                nextValue = problem.valueAt(next.toArray());
            }
            if (!(value - nextValue > MIN_GAIN * Math.abs(value))) {
                return;
            }
            RealVector nextGradient = gradient(problem, next, nextValue);
            RealVector step = next.subtract(x);
            RealVector change = nextGradient.subtract(gradient);
            double curvature = step.dotProduct(change);
            if (curvature > 0) {
                inverse = first ? identity.scalarMultiply(curvature / change.dotProduct(change)) : inverse;
                RealVector image = inverse.operate(change).mapDivide(curvature);
                RealVector half = step.combine((1 + change.dotProduct(image)) / (2 * curvature), -1, image);
                inverse = inverse.add(step.outerProduct(half)).add(half.outerProduct(step));
            }
            x = next;
            value = nextValue;
            gradient = nextGradient;
        }
    }

    /** Leaves out the components that point through a bound. */
    private static RealVector gradient(CountedProblem problem, RealVector at, double value) {
        double[] x = at.toArray();
        RealVector gradient = new ArrayRealVector(x.length);
        for (int i = 0; i < x.length; i++) {
            double place = x[i];
            double offset = place < 0.5 ? INTERVAL : -INTERVAL;
            x[i] += offset;
            double slope = (problem.valueAt(x) - value) / offset;
            x[i] = place;
            gradient.setEntry(i, place == (slope > 0 ? 0 : 1) ? 0 : slope);
        }
        return gradient;
    }
}
