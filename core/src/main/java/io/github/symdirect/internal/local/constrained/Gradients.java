package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * One-sided finite differences of f and of each constraint, per share of each moving variable.
 *
 * <p>A step must not change the order of the blocks, since that would exchange constraints or cross a kink. So where
 * blocks tie in their first variable, a step takes along the tied ones ahead of it, whose part is then subtracted.
 */
final class Gradients {
    /** The square root of the precision of doubles, at which rounding and curvature do equal harm. */
    private static final double FINEST_STEP = 1.5e-8;
    /** Far from a minimum a longer step does no harm, and copes with an objective that gives few digits. */
    private static final double PART_OF_LAST_MOVE = 1e-4;

    /** For an objective that gives six digits, as awk and C do unless told otherwise. */
    private static final double STEP_FOR_FEW_DIGITS = 1e-3;

    private final Variables variables;
    private final int[] moving;
    /** The places in {@link #moving} of the variables that are kept in descending order. */
    private final int[] ordered;

    private double finestStep = FINEST_STEP;

    /** Whether f was {@linkplain Sample#isBarred barred} at the last base or beside it. Its row is then zero. */
    boolean barred;

    Gradients(Variables variables, int[] moving) {
        this.variables = variables;
        this.moving = moving;
        ordered = Arrays.stream(variables.blocks())
                .mapToInt(block -> Arrays.binarySearch(moving, block[0]))
                .filter(place -> place >= 0)
                .toArray();
    }

    int[] ordered() {
        return ordered;
    }

    /** Returns how much the finest differences at x can change each function whose gradient is among the rows. */
    double[] reaches(double[] x, double[][] rows) {
        double[] steps = steps(x, 0);
        double[] reaches = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int j = 0; j < steps.length; j++) {
                reaches[row] += Math.abs(rows[row][j] * steps[j]);
            }
        }
        return reaches;
    }

    /** Returns the points at which {@link #at} samples around x. */
    List<double[]> points(double[] x, double lastMove) {
        double[] steps = steps(x, lastMove);
        int[] ahead = linkTies(x, steps);
        List<double[]> points = new ArrayList<>();
        for (int j = 0; j < steps.length; j++) {
            double[] point = x.clone();
            for (int tied = j; tied >= 0; tied = ahead[tied]) {
                int i = moving[tied];
                point[i] = variables.moved(i, point[i], steps[tied]);
            }
            points.add(variables.sorted(point));
        }
        return points;
    }

    /** Passes on a row for f and then one for each constraint. A difference that is not finite counts as zero. */
    Step at(Sample base, double lastMove, Function<double[][], Step> then) {
        double[] steps = steps(base.x, lastMove);
        int[] ahead = linkTies(base.x, steps);
        return Step.of(points(base.x, lastMove), samples -> {
            barred = base.isBarred() || samples.stream().anyMatch(Sample::isBarred);
            double[][] rows = new double[1 + base.constraints.length][steps.length];
            for (int j = 0; j < steps.length; j++) {
                Sample from = ahead[j] < 0 ? base : samples.get(ahead[j]);
                Sample to = samples.get(j);
                int i = moving[j];
                double taken = variables.share(i, base.x[i], variables.moved(i, base.x[i], steps[j]));
                for (int row = barred ? 1 : 0; row < rows.length; row++) {
                    double rise =
                            row == 0 ? to.value - from.value : to.constraints[row - 1] - from.constraints[row - 1];
                    rows[row][j] = Double.isFinite(rise / taken) ? rise / taken : 0;
                }
            }
            if (!barred && Vectors.maxNorm(rows[0]) == 0 && finestStep == FINEST_STEP) {
                finestStep = STEP_FOR_FEW_DIGITS;
                return at(base, lastMove, then);
            }
            return then.apply(rows);
        });
    }

    /** Steps up, unless the upper bound is in the way. */
    private double[] steps(double[] x, double lastMove) {
        double[] steps = new double[moving.length];
        for (int j = 0; j < steps.length; j++) {
            int i = moving[j];
            double scale = variables.scale(i, x[i]);
            double step = Math.max(finestStep * scale, PART_OF_LAST_MOVE * Math.min(lastMove, scale));
            step = Math.max(step, variables.resolution(i, x[i]));
            steps[j] = variables.shareAbove(i, x[i]) >= step ? step : -step;
        }
        return steps;
    }

    /** Gives each run of tied variables one step, and returns for each variable the tied one ahead of it, or −1. */
    private int[] linkTies(double[] x, double[] steps) {
        int[] ahead = new int[steps.length];
        Arrays.fill(ahead, -1);
        for (int block = 1; block < ordered.length; block++) {
            int above = ordered[block - 1];
            int below = ordered[block];
            double gap = variables.share(moving[below], x[moving[below]], x[moving[above]]);
            if (gap <= Math.abs(steps[above]) + Math.abs(steps[below])) {
                steps[below] = steps[above];
                if (steps[above] > 0) {
                    ahead[below] = above;
                } else {
                    ahead[above] = below;
                }
            }
        }
        return ahead;
    }
}
