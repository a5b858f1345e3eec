package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.Gain;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Quasi-Newton descent on finite differences. It uses one short difference a variable while that works. When it does
 * not, as with noise or rounded values, it takes two, as long as the steps themselves (implicit filtering). Where it
 * keeps crossing kinks, the {@link BundleMethod} takes over. Its constants were chosen with {@code bench solutions}.
 */
final class QuasiNewton {
    /** The interval of central differences, as a share of the last step. */
    private static final double LONG_INTERVAL_PER_STEP = 0.1;
    /** Iterations in a row without a gain. */
    private static final int MAX_FAILURES = 3;
    /** A descent that trails its rival by this many of its recent gains will not catch up. */
    private static final double HOPELESS = 16;
    /** By how many the steps that cross a kink must outnumber the smooth ones. */
    private static final int MAX_KINKS = 4;
    /** A step crosses a kink if the trapezoid rule misses by this share of its bend, and the next share of the slope's square stays. */
    private static final double KINK_ERROR = 0.1;

    private static final double KINK_SLOPE = 0.125;
    /** The bundle method has served if it gains this many recent gains more. */
    private static final double BUNDLE_GAINS = 3;
    /** What is left of a recent gain after an iteration. */
    private static final double GAIN_MEMORY = 0.25;
    // How many times as long as the last step the next may be: by the gradient alone, by each variable's curvature, and
    // by the model.
    private static final double GRADIENT_GROWTH = 2;
    private static final double DIAGONAL_GROWTH = 4;
    private static final double MODEL_GROWTH = 16;
    /** Steps shrink by this factor when central differences show no way down. */
    private static final double SHRINKING = 8;
    /** They shrink by this factor when differences rise by as many times the value. The tests with wide bounds need it. */
    private static final double TOO_COARSE = 100;
    /** The share of the expected fall for which a step is taken without a line search. */
    private static final double ACCEPTED = 0.1;
    /** A line search may use one in this many points of a batch. */
    private static final int BATCH_PER_LENGTH = 4;
    /** Ends a descent that creeps. */
    private static final int MAX_ITERATIONS_PER_VARIABLE = 100;

    private final Descents descents;
    private final Region region;
    private final Termination termination;
    private final Function<Iterate, Step> then;
    private final FiniteDifferences differences;
    private final Lbfgs model;
    private final double startValue;

    private Iterate current;
    /** Where the last step began, or {@link #current} if there was none. */
    private Iterate previous;

    private double[] previousGradient;
    private double stepLength;
    private int iteration;
    private boolean rough;
    private int failures;
    private int kinks;
    private double recentGain;
    private double recentSquaredSlope;

    QuasiNewton(
            Descents descents, Region region, Iterate start, Termination termination, Function<Iterate, Step> then) {
        this.descents = descents;
        this.region = region;
        this.termination = termination;
        this.then = then;
        differences = new FiniteDifferences(region);
        model = new Lbfgs(region.size);
        current = new Iterate(region.variablesOf(start.point()), start.value());
        previous = current;
        previousGradient = differences.gradient;
        startValue = start.value();
    }

    /** Moves the start downhill, at first by about {@code radius}. */
    Step run(double radius) {
        stepLength = radius;
        return measure();
    }

    /** The first differences also give each variable's scale. Blocks have like scales, so they do better without. */
    private boolean isCentral() {
        return rough || (iteration == 0 && descents.structure != Structure.BLOCKS);
    }

    private Step measure() {
        double interval = isCentral()
                ? LONG_INTERVAL_PER_STEP * stepLength
                : FiniteDifferences.intervalFor(current.point(), stepLength);
        return differences.measure(current, interval, isCentral(), this::chooseStep);
    }

    private Step chooseStep() {
        boolean moved = current.point() != previous.point();
        double[] downhill = differences.gradient.clone();
        Vectors.scale(downhill, -1);
        region.confine(current.point(), downhill);
        if (moved) {
            learnFromStep(downhill);
        }
        if (isCentral()) {
            model.fitDiagonal(differences, descents.structure != Structure.NONE);
        }
        previous = current;
        previousGradient = differences.gradient.clone();
        double[] direction = direction(downhill);
        double expected = -Vectors.dot(direction, differences.gradient);
        boolean converged = moved && !rough && termination.isNegligible(expected, startValue, current.value());
        if (converged || (isCentral() && differences.flat)) {
            return then.apply(reached());
        }
        if (kinks >= MAX_KINKS && BundleMethod.isAffordable(region)) {
            return switchToBundle();
        }
        if (!(expected > 0)) {
            return fail();
        }
        return region.size < descents.batch / 2 && !rough
                ? tryWholeStep(direction, expected)
                : search(direction, expected);
    }

    /** With workers to spare, the gradient at the end of the step is measured before it is known to be needed. */
    private Step tryWholeStep(double[] direction, double expected) {
        double[] trial = new double[region.size];
        region.move(current.point(), 1, direction, trial);
        return differences.measureWithValue(
                trial, FiniteDifferences.intervalFor(trial, Vectors.maxNorm(direction)), found -> {
                    if (!(current.value() - found.value() > ACCEPTED * expected)) {
                        return search(direction, expected);
                    }
                    return moveTo(found) ? chooseStep() : then.apply(reached());
                });
    }

    private Step search(double[] direction, double expected) {
        Function<Iterate, Step> next =
                found -> found.point() == current.point() ? fail() : moveTo(found) ? measure() : then.apply(reached());
        return new LineSearch(region, current, direction, expected, next).run(descents.batch / BATCH_PER_LENGTH);
    }

    /** Ends an iteration with a step, and returns whether to go on. */
    private boolean moveTo(Iterate found) {
        stepLength = Vectors.maxNorm(Vectors.difference(found.point(), current.point()));
        return endIteration(found);
    }

    /** Ends an iteration whose direction did not lead down. */
    private Step fail() {
        // Samples that far above the value show that the function varies on a much finer scale than was tried.
        boolean tooCoarse =
                isCentral() && differences.highestValue() - current.value() > TOO_COARSE * Math.abs(current.value());
        if (tooCoarse) {
            stepLength /= TOO_COARSE;
            failures--;
        } else {
            stepLength /= isCentral() ? SHRINKING : 1;
            rough |= iteration > 0 || !isCentral();
            kinks++;
        }
        model.clear();
        Iterate best = differences.bestSample();
        boolean goesOn = endIteration(best.value() < current.value() ? best : current);
        previous = current;
        // What was measured on the wrong scale is measured again.
        iteration = tooCoarse && !rough ? 0 : iteration;
        return goesOn ? measure() : then.apply(reached());
    }

    private boolean endIteration(Iterate found) {
        failures = Gain.exceedsRounding(current.value(), found.value()) ? 0 : failures + 1;
        recentGain = Math.max(current.value() - found.value(), GAIN_MEMORY * recentGain);
        current = found;
        boolean hopeless = iteration > 0 && termination.isOutOfReach(HOPELESS * recentGain, current.value());
        iteration++;
        return !hopeless
                && failures < MAX_FAILURES
                && iteration < MAX_ITERATIONS_PER_VARIABLE * region.size
                && stepLength > FiniteDifferences.resolution(current.point());
    }

    private Step switchToBundle() {
        Function<Iterate, Step> judge = result -> {
            descents.noteKinks(region, current.value() - result.value() > BUNDLE_GAINS * recentGain);
            return then.apply(result);
        };
        // The last steps have shrunk at a kink, and say nothing about the way that is left.
        return new BundleMethod(descents, region, reached(), termination, judge).run(descents.radiusAt(reached()));
    }

    private Iterate reached() {
        return new Iterate(region.pointOf(current.point()), current.value());
    }

    private void learnFromStep(double[] downhill) {
        double[] step = Vectors.difference(current.point(), previous.point());
        double[] change = Vectors.difference(differences.gradient, previousGradient);
        // Across a kink the trapezoid rule misses the change of value, and the slope does not die down.
        double bend = Vectors.dot(step, change);
        double error = current.value() - previous.value() - Vectors.dot(step, previousGradient) - bend / 2;
        double squaredSlope = Vectors.dot(downhill, downhill);
        boolean kinked =
                bend > 0 && Math.abs(error) > KINK_ERROR * bend && squaredSlope > KINK_SLOPE * recentSquaredSlope;
        recentSquaredSlope = Math.max(squaredSlope, recentSquaredSlope / 2);
        kinks = kinked && iteration > 1 ? kinks + 1 : Math.max(0, kinks - 1);
        keepActiveConstraints(change, downhill);
        model.add(step, change);
    }

    private double[] direction(double[] downhill) {
        double[] direction = downhill.clone();
        model.solve(direction);
        keepActiveConstraints(direction, downhill);
        region.confine(current.point(), direction);
        double toStepLength = stepLength / Vectors.maxNorm(direction);
        boolean scaled = isCentral() || !model.isEmpty();
        Vectors.scale(
                direction,
                scaled
                        ? Math.min(1, (model.isEmpty() ? DIAGONAL_GROWTH : MODEL_GROWTH) * toStepLength)
                        : GRADIENT_GROWTH * toStepLength);
        return direction;
    }

    /** Zeroes a vector where a bound stops the way downhill, and averages it where equal variables go down together. */
    private void keepActiveConstraints(double[] vector, double[] downhill) {
        double[] point = current.point();
        for (int from = 0, to = 1; from < vector.length; from = to++) {
            double sum = vector[from];
            while (region.ordered && to < vector.length && point[to] == point[from] && downhill[to] == downhill[from]) {
                sum += vector[to++];
            }
            boolean atBound = point[from] <= region.lower[from] || point[from] >= region.upper[from];
            Arrays.fill(vector, from, to, atBound && downhill[from] == 0 ? 0 : sum / (to - from));
        }
    }
}
