package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The proximal bundle method, a descent for kinked functions such as a least distance or an exact penalty. Each trial
 * point adds its tangent plane to a model, so a step that fails still shows where a kink lies. Its constants were chosen
 * on the packings of {@code bench solutions}.
 */
final class BundleMethod {
    /** A step costs about n³ operations. */
    private static final int MAX_VARIABLES = 100;

    // The interval of differences: this share of a step, but at least the next of the point's size, and at most the
    // last of a step.
    private static final double INTERVAL_PER_STEP = 1e-5;
    private static final double INTERVAL_PER_SIZE = 1e-9;
    private static final double MAX_INTERVAL_PER_STEP = 1e-2;

    /** Starts and steps tend to end on kinks, where differences give a false plane. Samples miss them by this share of a step. */
    private static final double JITTER = 1e-2;

    /** A descent that trails its rival by this many of its recent or predicted gains will not catch up. */
    private static final double HOPELESS = 10;
    /** At a kink the slope stays. If it falls by this factor, the function is smooth here. */
    private static final double SMOOTH = 30;
    /** What is left of a recent gain after an iteration. */
    private static final double MEMORY = 0.8;
    /** A step is held back by t, and not by the planes, if its proximity term is this share of the expected fall. */
    private static final double HELD_BACK = 0.1;
    /** Such a step doubles t if it gains this share of the expected fall. */
    private static final double GOOD_GAIN = 0.25;

    /** After a null step that lost this many expected falls, or after many null steps, t shrinks by the next factor. */
    private static final double LARGE_LOSS = 3;

    private static final double SHRINKING = 0.7;
    // A minimum can have as many kinks as variables, and each takes a null step to find.
    private static final int MAX_NULL_STEPS_PER_VARIABLE = 3;
    private static final int MAX_ITERATIONS_PER_VARIABLE = 60;

    private final Descents descents;
    private final Region region;
    private final Termination termination;
    private final Function<Iterate, Step> then;
    private final FiniteDifferences differences;
    private final SparseDifferences sparse;
    private final CuttingPlanes model;
    private final double startValue;
    private Iterate center;
    /** The proximity parameter: the length of a step for each unit of gradient. */
    private double t;

    private double stepLength;
    private int iteration;
    private int nullSteps;

    private double recentGain;
    private double steepestSlope;

    BundleMethod(
            Descents descents, Region region, Iterate start, Termination termination, Function<Iterate, Step> then) {
        this.descents = descents;
        this.region = region;
        this.termination = termination;
        this.then = then;
        center = new Iterate(region.variablesOf(start.point()), start.value());
        startValue = start.value();
        differences = new FiniteDifferences(region);
        sparse = new SparseDifferences(
                region, descents.structure == Structure.BLOCKS ? descents.blocks : region.size, differences.gradient);
        model = new CuttingPlanes(region, region.extent(start.point()));
    }

    static boolean isAffordable(Region region) {
        return region.size <= MAX_VARIABLES;
    }

    /** Moves the start downhill, at first by about {@code radius}. */
    Step run(double radius) {
        stepLength = radius;
        return differences.measureWithValue(beside(new double[region.size]), interval(), contact -> {
            center = contact.value() < center.value() ? contact : center;
            return addPlane(contact);
        });
    }

    /** Returns a point close to the end of a step from the center. */
    private double[] beside(double[] step) {
        double[] shifted = new double[region.size];
        Arrays.setAll(shifted, i -> step[i] + JITTER * stepLength * descents.random.unit() * model.scaling.share(i));
        double[] point = new double[region.size];
        region.move(center.point(), 1, shifted, point);
        return point;
    }

    private double interval() {
        double aboveRounding = INTERVAL_PER_SIZE * Math.min(1, Vectors.maxNorm(center.point()));
        return Math.min(Math.max(INTERVAL_PER_STEP * stepLength, aboveRounding), MAX_INTERVAL_PER_STEP * stepLength);
    }

    private Step addPlane(Iterate contact) {
        double slope = Vectors.maxNorm(differences.gradient);
        steepestSlope = Math.max(slope, steepestSlope);
        if (slope > 0) {
            t = t > 0 ? t : 2 * stepLength / slope;
            model.add(contact, differences.gradient, center);
        } else {
            t *= SHRINKING;
        }
        // A sparse gradient shows one of several pieces, however gentle it is.
        if (SMOOTH * model.scaling.recentSlope() < steepestSlope && !SparseDifferences.isSparse(differences.gradient)) {
            descents.noteKinks(region, false);
            return new QuasiNewton(descents, region, reached(), termination, then).run(stepLength);
        }
        boolean stalled = nullSteps > MAX_NULL_STEPS_PER_VARIABLE * region.size
                || ++iteration > MAX_ITERATIONS_PER_VARIABLE * region.size;
        return stalled || model.isEmpty() ? then.apply(reached()) : tryStep();
    }

    private Step tryStep() {
        double[] step = model.step(center, t);
        double expected = model.expectedFall;
        stepLength = Vectors.maxNorm(step);
        if (termination.isOutOfReach(HOPELESS * Math.max(expected, recentGain), center.value())
                || !(stepLength > FiniteDifferences.resolution(center.point()))
                || termination.isNegligible(expected, startValue, center.value())) {
            return then.apply(reached());
        }
        // A larger t lengthens only a step that the planes do not stop.
        boolean heldBack = model.proximity > HELD_BACK * expected && stepLength < 0.5;

        double[] trial = beside(step);
        Function<Iterate, Step> next = found -> learn(found, expected, heldBack);
        // Group testing saves evaluations but takes a second round, which is the wrong trade with workers to spare.
        return descents.batch < region.size && SparseDifferences.suits(region, differences.gradient)
                ? sparse.measureWithValue(trial, interval(), descents.random, next)
                : differences.measureWithValue(trial, interval(), next);
    }

    private Step learn(Iterate trial, double expected, boolean heldBack) {
        double gain = center.value() - trial.value();
        recentGain = Math.max(gain, MEMORY * recentGain);
        if (gain > 0) {
            center = trial;
            nullSteps = 0;
            t *= gain > GOOD_GAIN * expected && heldBack ? 2 : 1;
        } else {
            nullSteps++;
            t *= -gain > LARGE_LOSS * expected || nullSteps > region.size / 2 + 2 ? SHRINKING : 1;
        }
        return addPlane(trial);
    }

    private Iterate reached() {
        return new Iterate(region.pointOf(center.point()), center.value());
    }
}
