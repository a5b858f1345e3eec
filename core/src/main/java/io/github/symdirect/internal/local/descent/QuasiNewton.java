package io.github.symdirect.internal.local.descent;

import java.util.Arrays;
import java.util.function.Function;

/**
 * Quasi-Newton descent on finite differences. It uses one short difference a variable while that works. When it does
 * not, as with noise or rounded values, it takes two, as long as the steps themselves (implicit filtering). Where it
 * keeps crossing kinks, the {@link BundleMethod} takes over. Its constants were chosen with {@code bench solutions}.
 */
final class QuasiNewton {
    private static final double LONG_INTERVAL_PER_STEP = 0.1;
    private static final int MOST_FAILURES = 3;
    /** A descent that trails its rival by this many of its recent gains will not catch up. */
    private static final double HOPELESS = 40;
    /** By how many the steps that cross a kink must outnumber the smooth ones. */
    private static final int MOST_KINKS = 4;

    private final Descents descents;
    private final Region region;
    private final Goal goal;
    private final Function<Sample, Step> then;
    private final FiniteDifferences differences;
    private final Lbfgs model;
    private final double startValue;

    private Sample current;
    /** Where the last step began, or {@link #current} if there was none. */
    private Sample previous;

    private double[] previousGradient;
    private double stepLength;
    private int iteration;
    private boolean rough;
    private int failures;
    private int kinks;
    private double recentGain;
    private double recentSquaredSlope;

    QuasiNewton(Descents descents, Region region, Sample start, Goal goal, Function<Sample, Step> then) {
        this.descents = descents;
        this.region = region;
        this.goal = goal;
        this.then = then;
        differences = new FiniteDifferences(region);
        model = new Lbfgs(region.size);
        current = new Sample(region.variablesOf(start.point()), start.value());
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
        boolean moved = current != previous;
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
        boolean converged = moved && !rough && goal.isNegligible(expected, startValue, current.value());
        if (converged || (isCentral() && differences.flat)) {
            return then.apply(reached());
        }
        if (kinks >= MOST_KINKS && BundleMethod.isAffordable(region)) {
            return switchToBundle();
        }
        if (!(expected > 0)) {
            return fail();
        }
        return region.size < descents.room / 2 && !rough
                ? tryWholeStep(direction, expected)
                : search(direction, expected);
    }

    /** With workers to spare, the gradient at the end of the step is measured before it is known to be needed. */
    private Step tryWholeStep(double[] direction, double expected) {
        double[] trial = new double[region.size];
        region.move(current.point(), 1, direction, trial);
        return differences.measureWithValue(
                trial, FiniteDifferences.intervalFor(trial, Vectors.maxNorm(direction)), found -> {
                    if (!(current.value() - found.value() > 0.1 * expected)) {
                        return search(direction, expected);
                    }
                    return moveTo(found) ? chooseStep() : then.apply(reached());
                });
    }

    private Step search(double[] direction, double expected) {
        Function<Sample, Step> next =
                found -> found == current ? fail() : moveTo(found) ? measure() : then.apply(reached());
        return new LineSearch(region, current, direction, expected, next).run(descents.room / 4);
    }

    /** Ends an iteration with a step, and returns whether to go on. */
    private boolean moveTo(Sample found) {
        stepLength = Math.max(Vectors.maxNorm(Vectors.difference(found.point(), current.point())), stepLength / 100);
        return endIteration(found);
    }

    /** Ends an iteration whose direction did not lead down. */
    private Step fail() {
        // Samples that far above the value show that the function varies on a much finer scale than was tried.
        boolean tooCoarse =
                isCentral() && differences.highestValue() - current.value() > 100 * Math.abs(current.value());
        if (tooCoarse) {
            stepLength /= 100;
            failures--;
        } else {
            stepLength /= isCentral() ? 8 : 1;
            rough |= iteration > 0 || !isCentral();
            kinks++;
        }
        model.clear();
        Sample best = differences.bestSample();
        boolean goesOn = endIteration(best.value() < current.value() ? best : current);
        previous = current;
        // What was measured on the wrong scale is measured again.
        iteration = tooCoarse && !rough ? 0 : iteration;
        return goesOn ? measure() : then.apply(reached());
    }

    private boolean endIteration(Sample found) {
        failures = Sample.gains(current.value(), found.value()) ? 0 : failures + 1;
        double gain = current.value() - found.value();
        // On the flank of a narrow well the gains start small and grow.
        boolean speedsUp = gain > 1.5 * recentGain;
        recentGain = Math.max(gain, recentGain / 4);
        current = found;
        boolean hopeless = !speedsUp && iteration > 0 && goal.isOutOfReach(HOPELESS * recentGain, current.value());
        iteration++;
        return !hopeless
                && failures < MOST_FAILURES
                && iteration < 100 + 20 * region.size
                && stepLength > FiniteDifferences.resolution(current.point());
    }

    private Step switchToBundle() {
        Function<Sample, Step> judge = result -> {
            descents.voteOnKinks(region, current.value() - result.value() > 3 * recentGain);
            return then.apply(result);
        };
        return new BundleMethod(descents, region, reached(), goal, judge).run(stepLength);
    }

    private Sample reached() {
        return new Sample(region.pointOf(current.point()), current.value());
    }

    private void learnFromStep(double[] downhill) {
        double[] step = Vectors.difference(current.point(), previous.point());
        double[] change = Vectors.difference(differences.gradient, previousGradient);
        // Across a kink the trapezoid rule misses the change of value, and the slope does not die down.
        double bend = Vectors.dot(step, change);
        double error = current.value() - previous.value() - Vectors.dot(step, previousGradient) - bend / 2;
        double squaredSlope = Vectors.dot(downhill, downhill);
        boolean kinked = bend > 0 && Math.abs(error) > bend / 10 && squaredSlope > recentSquaredSlope / 8;
        recentSquaredSlope = Math.max(squaredSlope, recentSquaredSlope / 2);
        kinks = kinked && !rough && iteration > 1 ? kinks + 1 : Math.max(0, kinks - 1);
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
        Vectors.scale(direction, scaled ? Math.min(1, (model.isEmpty() ? 4 : 16) * toStepLength) : 2 * toStepLength);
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
