package io.github.symdirect;

/**
 * Quasi-Newton descent within the bounds, on finite differences. It uses one short difference a side while that works.
 * When it does not, as with kinks or rounded values, it takes two, as long as the steps themselves (implicit filtering).
 */
final class Descent {
    private static final double LEAST_STEP = 1e-9;
    private static final double LEAST_SHORT_REACH = 1e-8;
    private static final double SHORT_REACH_PER_STEP = 1e-4;
    private static final double LONG_REACH_PER_STEP = 0.1;
    private static final int MOST_BACKTRACKS = 5;
    private static final int MOST_FAILURES = 3;
    /** A descent that trails the best point by this many of its recent gains will not catch up. */
    private static final double HOPELESS = 50;

    private final Prober prober;
    private final int sides;
    private final Stencil stencil;
    private final CurvatureMemory memory;
    private final double[] diagonal;
    private final double[] direction;
    private final double[] trial;
    private final double[] step;
    private final double[] slopeChange;
    private final boolean[] pinned;
    private double value;
    private double stepLength;

    Descent(Prober prober) {
        this.prober = prober;
        sides = prober.sides;
        stencil = new Stencil(prober);
        memory = new CurvatureMemory(sides);
        diagonal = new double[sides];
        direction = new double[sides];
        trial = new double[sides];
        step = new double[sides];
        slopeChange = new double[sides];
        pinned = new boolean[sides];
    }

    /** Moves {@code point} downhill, at first by about {@code radius}, and returns its value there. */
    double from(double[] point, double startValue, double radius) {
        value = startValue;
        stepLength = radius;
        memory.clear();
        boolean rough = false;
        boolean moved = false;
        int failures = 0;
        double recentGain = 0;
        for (int iteration = 0; iteration < 100 + 20 * sides && stepLength > LEAST_STEP; iteration++) {
            boolean twoPoints = rough || iteration == 0;
            measure(point, twoPoints, moved);
            double before = value;
            double expected = aim(point);
            boolean converged = moved && !rough && !Prober.gains(value, value - expected);
            if (converged || (twoPoints && stencil.flat)) {
                break;
            }
            moved = expected > 0 && searchLine(point, expected);
            if (!moved) {
                rough = true;
                memory.clear();
                stepLength /= twoPoints ? 8 : 1;
                if (stencil.bestValue < value) {
                    point[stencil.bestSide] = stencil.bestPlace;
                    value = stencil.bestValue;
                }
            }
            failures = Prober.gains(before, value) ? 0 : failures + 1;
            recentGain = Math.max(before - value, recentGain / 4);
            if (failures >= MOST_FAILURES || (iteration > 0 && value - HOPELESS * recentGain > prober.bestValue())) {
                break;
            }
        }
        return value;
    }

    private void measure(double[] point, boolean twoPoints, boolean moved) {
        double reach = twoPoints
                ? LONG_REACH_PER_STEP * stepLength
                : Math.max(SHORT_REACH_PER_STEP * stepLength, LEAST_SHORT_REACH);
        System.arraycopy(stencil.slope, 0, slopeChange, 0, sides);
        stencil.measure(point, value, reach, twoPoints);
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
        if (twoPoints) {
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
    private double aim(double[] point) {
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
        return -CurvatureMemory.dot(direction, stencil.slope);
    }

    private boolean searchLine(double[] point, double expected) {
        double share = 1;
        double found = valueAlong(point, share);
        for (int backtracks = 0; !(found < value); backtracks++) {
            if (backtracks == MOST_BACKTRACKS) {
                return false;
            }
            share = Math.max(vertex(share, found, expected), share / 8);
            found = valueAlong(point, share);
        }
        // Only a step that is clearly short or long is worth another round.
        for (boolean again = share == 1; again; ) {
            double next = Math.min(vertex(share, found, expected), 4 * share);
            double further = next > 1.6 * share || next < 0.7 * share ? valueAlong(point, next) : found;
            again = further < found && next > 2 * share;
            if (further < found) {
                share = next;
                found = further;
            }
        }
        double longest = 0;
        for (int side = 0; side < sides; side++) {
            double place = Domain.clamp(point[side] + share * direction[side]);
            step[side] = place - point[side];
            point[side] = place;
            longest = Math.max(longest, Math.abs(step[side]));
        }
        stepLength = Math.max(longest, stepLength / 100);
        value = found;
        return true;
    }

    /** Returns where the parabola through the start, its slope and one sample is least; +∞ if it is not convex. */
    private double vertex(double share, double found, double expected) {
        double bend = found - value + expected * share;
        return bend > 0 ? expected * share * share / (2 * bend) : Double.POSITIVE_INFINITY;
    }

    private double valueAlong(double[] point, double share) {
        for (int side = 0; side < sides; side++) {
            trial[side] = Domain.clamp(point[side] + share * direction[side]);
        }
        return prober.valueAt(trial);
    }
}
