package io.github.symdirect.internal.local;

import io.github.symdirect.internal.geometry.Domain;

/**
 * Quasi-Newton descent within the bounds, on finite differences. It uses one short difference a side while that works.
 * When it does not, as with kinks or rounded values, it takes two, as long as the steps themselves (implicit filtering).
 */
final class Descent implements LocalMethod {
    private static final double LEAST_STEP = 1e-9;
    private static final double LEAST_SHORT_REACH = 1e-8;
    private static final double SHORT_REACH_PER_STEP = 1e-4;
    private static final double LONG_REACH_PER_STEP = 0.1;
    private static final int MOST_FAILURES = 3;
    /** A descent that trails the best point by this many of its recent gains will not catch up. */
    private static final double HOPELESS = 50;

    private enum Stage {
        MEASURING,
        SEARCHING_LINE,
        ENDED
    }

    /** Where the descent stands. */
    final double[] point;

    double value;

    private final SearchContext context;
    private final int sides;
    private final FiniteDifferences stencil;
    private final Lbfgs memory;
    private final double[] diagonal;
    private final double[] direction;
    private final double[] step;
    private final double[] slopeChange;
    private final boolean[] pinned;
    private final LineSearch line = new LineSearch();
    private Stage stage = Stage.ENDED;
    private double stepLength;
    private int iteration;
    private boolean rough;
    private boolean moved;
    private int failures;
    private double recentGain;

    Descent(SearchContext context) {
        this.context = context;
        sides = context.sides;
        point = new double[sides];
        stencil = new FiniteDifferences(sides);
        memory = new Lbfgs(sides);
        diagonal = new double[sides];
        direction = new double[sides];
        step = new double[sides];
        slopeChange = new double[sides];
        pinned = new boolean[sides];
    }

    /** Prepares to move {@link #point} downhill, at first by about {@code radius}. */
    void begin(double startValue, double radius) {
        value = startValue;
        stepLength = radius;
        memory.clear();
        iteration = 0;
        rough = false;
        moved = false;
        failures = 0;
        recentGain = 0;
        stage = Stage.MEASURING;
    }

    @Override
    public int ask(int room) {
        if (stage == Stage.MEASURING) {
            double reach = takesTwoPoints()
                    ? LONG_REACH_PER_STEP * stepLength
                    : Math.max(SHORT_REACH_PER_STEP * stepLength, LEAST_SHORT_REACH);
            return stencil.plan(reach, takesTwoPoints());
        }
        return stage == Stage.SEARCHING_LINE ? 1 : 0;
    }

    @Override
    public void pointOf(int index, double[] target) {
        if (stage == Stage.MEASURING) {
            System.arraycopy(point, 0, target, 0, sides);
            stencil.moveToSample(index, target);
        } else {
            for (int side = 0; side < sides; side++) {
                target[side] = Domain.clamp(point[side] + line.trial * direction[side]);
            }
        }
    }

    @Override
    public void tell(double[] values, int first) {
        if (stage == Stage.MEASURING) {
            learnSlopes(values, first);
            stage = chooseStep();
        } else if (!line.learn(values[first])) {
            stage = endIteration(line.hasFallen());
        }
    }

    private boolean takesTwoPoints() {
        return rough || iteration == 0;
    }

    private Stage chooseStep() {
        double expected = aim();
        boolean converged = moved && !rough && !SearchContext.gains(value, value - expected);
        if (converged || (takesTwoPoints() && stencil.flat)) {
            return Stage.ENDED;
        }
        line.begin(value, expected);
        return expected > 0 ? Stage.SEARCHING_LINE : endIteration(false);
    }

    private Stage endIteration(boolean hasFallen) {
        double before = value;
        moved = hasFallen;
        if (moved) {
            takeStep();
        } else {
            stepLength /= takesTwoPoints() ? 8 : 1;
            rough = true;
            memory.clear();
            if (stencil.bestValue < value) {
                point[stencil.bestSide] = stencil.bestPlace;
                value = stencil.bestValue;
            }
        }
        failures = SearchContext.gains(before, value) ? 0 : failures + 1;
        recentGain = Math.max(before - value, recentGain / 4);
        boolean hopeless = iteration > 0 && value - HOPELESS * recentGain > context.bestValue();
        iteration++;
        return !hopeless && failures < MOST_FAILURES && iteration < 100 + 20 * sides && stepLength > LEAST_STEP
                ? Stage.MEASURING
                : Stage.ENDED;
    }

    private void learnSlopes(double[] values, int first) {
        System.arraycopy(stencil.slope, 0, slopeChange, 0, sides);
        stencil.learn(point, value, values, first);
        for (int side = 0; side < sides; side++) {
            boolean atBound = Math.abs(point[side]) == 1 && stencil.slope[side] * point[side] < 0;
            if (pinned[side] != atBound) {
                pinned[side] = atBound;
                memory.clear();
            }
            slopeChange[side] = atBound ? 0 : stencil.slope[side] - slopeChange[side];
        }
        if (moved) {
            memory.add(step, slopeChange);
        }
        if (takesTwoPoints()) {
            fitDiagonal();
        }
    }

    /** Newton's step for each side alone, where it is convex and the step is not far beyond what was measured. */
    private void fitDiagonal() {
        double mean = 0;
        for (int side = 0; side < sides; side++) {
            diagonal[side] = Math.max(Math.abs(stencil.curvature[side]), Math.abs(stencil.slope[side]) / 2);
            mean += diagonal[side] / sides;
        }
        for (int side = 0; side < sides; side++) {
            diagonal[side] = 1 / Math.max(diagonal[side], 1e-6 * mean);
        }
    }

    /** Sets the direction, and returns the fall that the slopes predict for a whole step. */
    private double aim() {
        for (int side = 0; side < sides; side++) {
            direction[side] = pinned[side] ? 0 : -stencil.slope[side];
        }
        memory.solve(direction, diagonal);
        double longest = 0;
        for (int side = 0; side < sides; side++) {
            boolean blocked = Math.abs(point[side]) == 1 && direction[side] * point[side] > 0;
            direction[side] = pinned[side] || blocked ? 0 : direction[side];
            longest = Math.max(longest, Math.abs(direction[side]));
        }
        double scale = Math.min(1, (memory.isEmpty() ? 4 : 16) * stepLength / longest);
        for (int side = 0; side < sides; side++) {
            direction[side] *= scale;
        }
        return -Lbfgs.dot(direction, stencil.slope);
    }

    private void takeStep() {
        double longest = 0;
        for (int side = 0; side < sides; side++) {
            double place = Domain.clamp(point[side] + line.share * direction[side]);
            step[side] = place - point[side];
            point[side] = place;
            longest = Math.max(longest, Math.abs(step[side]));
        }
        stepLength = Math.max(longest, stepLength / 100);
        value = line.value;
    }
}
