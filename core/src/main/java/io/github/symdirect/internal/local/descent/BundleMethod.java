package io.github.symdirect.internal.local.descent;

import java.util.function.Function;

/**
 * The proximal bundle method, a descent for kinked functions such as a least distance or an exact penalty. Each trial
 * point adds its tangent plane to a model, so a step that fails still shows where a kink lies. Its constants were chosen
 * on the packings of {@code bench solutions}.
 */
final class BundleMethod {
    /** A step costs about n³ operations. */
    private static final int MOST_VARIABLES = 100;

    private static final double INTERVAL_PER_STEP = 1e-5;
    /** The model's least point lies on its kinks, where differences would mix gradients, so a trial is moved off it. */
    private static final double JITTER_PER_STEP = 1e-3;
    /** A descent that trails its rival by this many of its recent or predicted gains will not catch up. */
    private static final double HOPELESS = 10;
    /** At a kink the slope stays. If it falls by this factor, the function is smooth here. */
    private static final double SMOOTH = 30;

    private final Descents descents;
    private final Region region;
    private final Goal goal;
    private final Function<Sample, Step> then;
    private final FiniteDifferences differences;
    private final SparseDifferences sparse;
    private final CuttingPlanes model;
    private final double startValue;
    private Sample centre;
    /** The proximity parameter: the length of a step for each unit of gradient. */
    private double t;

    private double stepLength;
    private int iteration;
    private int nullSteps;
    /** The value at which distant planes were last forgotten. */
    private double checkedValue = Double.POSITIVE_INFINITY;

    private double recentGain;
    private double recentSlope;
    private double steepestSlope;

    BundleMethod(Descents descents, Region region, Sample start, Goal goal, Function<Sample, Step> then) {
        this.descents = descents;
        this.region = region;
        this.goal = goal;
        this.then = then;
        centre = new Sample(region.variablesOf(start.point()), start.value());
        startValue = start.value();
        differences = new FiniteDifferences(region);
        boolean byBlocks = descents.structure == Structure.BLOCKS && region.size == descents.region.size;
        sparse = new SparseDifferences(region, byBlocks ? descents.blocks : region.size, differences.gradient);
        model = new CuttingPlanes(region, region.extent(start.point()));
    }

    static boolean isAffordable(Region region) {
        return region.size <= MOST_VARIABLES;
    }

    /** Moves the start downhill, at first by about {@code radius}. */
    Step run(double radius) {
        stepLength = radius;
        return differences.measure(centre, interval(), false, () -> addPlane(centre));
    }

    private double interval() {
        double aboveRounding = 1e-9 * Math.min(1, Vectors.maxNorm(centre.point()));
        return Math.min(Math.max(INTERVAL_PER_STEP * stepLength, aboveRounding), stepLength / 100);
    }

    private Step addPlane(Sample contact) {
        double slope = Vectors.maxNorm(differences.gradient);
        recentSlope = Math.max(slope, 0.8 * recentSlope);
        steepestSlope = Math.max(steepestSlope, slope);
        if (SMOOTH * recentSlope < steepestSlope) {
            descents.voteOnKinks(region, false);
            return new QuasiNewton(descents, region, reached(), goal, then).run(stepLength);
        }
        if (slope > 0) {
            t = t > 0 ? t : 2 * stepLength / slope;
            model.add(contact, differences.gradient, centre);
        } else {
            t /= 4;
        }
        boolean stalled = nullSteps > 2 * region.size + 10 || ++iteration > 100 + 50 * region.size;
        return stalled || model.isEmpty() ? then.apply(reached()) : tryStep();
    }

    private Step tryStep() {
        double[] step = model.step(centre, t);
        double expected = model.expectedFall;
        stepLength = Vectors.maxNorm(step);
        if (goal.isOutOfReach(HOPELESS * Math.max(expected, recentGain), centre.value())) {
            return then.apply(reached());
        }
        if (!(stepLength > FiniteDifferences.resolution(centre.point()))
                || goal.isNegligible(expected, startValue, centre.value())) {
            return confirmMinimum(expected);
        }
        // A larger t lengthens only a step that the planes do not stop.
        boolean heldBack = Vectors.dot(step, step) / t > expected / 10 && stepLength < 0.5;
        double jitter = JITTER_PER_STEP * stepLength;
        for (int i = 0; i < step.length; i++) {
            double place = centre.point()[i] + step[i];
            boolean inside = Math.min(place - region.lower[i], region.upper[i] - place) > jitter;
            step[i] += inside ? jitter * descents.random.unit() : 0;
        }
        double[] trial = new double[region.size];
        region.move(centre.point(), 1, step, trial);
        Function<Sample, Step> next = found -> learn(found, expected, heldBack);
        // Group testing saves evaluations but takes a second round, which is the wrong trade with workers to spare.
        return descents.room < region.size && SparseDifferences.suits(region, differences.gradient)
                ? sparse.measureWithValue(trial, interval(), descents.random, next)
                : differences.measureWithValue(trial, interval(), next);
    }

    /** Distant planes of a function that is not convex can make any point look like a minimum. */
    private Step confirmMinimum(double expected) {
        double gain = checkedValue - centre.value();
        if (gain > 10 * expected
                && !goal.isNegligible(gain, startValue, centre.value())
                && model.forgetBeyond(centre.point(), 10 * stepLength)) {
            checkedValue = centre.value();
            return run(Math.max(stepLength, 1e-7 * region.extent(centre.point())));
        }
        return then.apply(reached());
    }

    private Step learn(Sample trial, double expected, boolean heldBack) {
        double gain = centre.value() - trial.value();
        recentGain = Math.max(gain, 0.8 * recentGain);
        if (gain > 0) {
            centre = trial;
            nullSteps = 0;
            t *= gain > expected / 2 && heldBack ? 2 : 1;
        } else {
            nullSteps++;
            t *= -gain > 3 * expected || nullSteps > region.size / 2 + 2 ? 0.7 : 1;
        }
        return addPlane(trial);
    }

    private Sample reached() {
        return new Sample(region.pointOf(centre.point()), centre.value());
    }
}
