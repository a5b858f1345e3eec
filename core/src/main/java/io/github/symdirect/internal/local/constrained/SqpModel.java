package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.local.constrained.QuadraticProgram.Row;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Variables;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A quadratic model of f with linear models of the constraints, and the best step that it allows in a trust region. */
final class SqpModel {
    /** In the scaled subproblem, where multipliers are about 1 unless constraints are nearly parallel. */
    private static final double CONSTRAINT_PENALTY = 1e4;

    private static final double BOUND_PENALTY = 1e8;
    /** An interior-point solution stops short of a bound. Within this part of the radius it is put on the bound. */
    private static final double AT_BOUND = 1e-6;

    /** A step in shares. {@code reachesFeasibility} is false if the linear constraints cannot all hold in the region. */
    @SuppressWarnings("ArrayRecordComponent") // Only carries results, and is never compared.
    record Move(double[] shares, double[] multipliers, boolean reachesFeasibility) {}

    private final Variables variables;
    private final int[] moving;
    private final int[] ordered;
    /** Estimates the Hessian of the Lagrangian. */
    private final double[][] hessian;

    private boolean updated;

    /** {@code ordered} holds the places in {@code moving} of variables that a step must keep in descending order. */
    SqpModel(Variables variables, int[] moving, int[] ordered) {
        this.variables = variables;
        this.moving = moving;
        this.ordered = ordered;
        hessian = new double[moving.length][moving.length];
    }

    /** Forgets all curvature, and assumes this much in every direction. */
    void reset(double curvature) {
        for (int j = 0; j < hessian.length; j++) {
            Arrays.fill(hessian[j], 0);
            hessian[j][j] = curvature;
        }
        updated = false;
    }

    boolean hasCurvature() {
        return updated;
    }

    /** The BFGS update for a step s and the change y of the gradient, damped after Powell to stay positive definite. */
    void update(double[] s, double[] y) {
        if (!updated && Vectors.dot(s, y) > 0) {
            reset(Vectors.dot(s, y) / Vectors.dot(s, s));
        }
        updated = true;
        double[] expected = Vectors.times(hessian, s);
        double before = Vectors.dot(s, expected);
        double measured = Vectors.dot(s, y);
        double trust = measured >= 0.2 * before ? 1 : 0.8 * before / (before - measured);
        double[] damped = Vectors.times(trust, y);
        Vectors.addScaled(damped, 1 - trust, expected);
        double after = Vectors.dot(s, damped);
        if (before > 0 && after > 0 && Double.isFinite(before + after)) {
            for (int j = 0; j < hessian.length; j++) {
                Vectors.addScaled(hessian[j], damped[j] / after, damped);
                Vectors.addScaled(hessian[j], -expected[j] / before, expected);
            }
        }
    }

    /** Returns the change of f that the model predicts for a step. */
    double change(double[] gradient, double[] step) {
        return Vectors.dot(gradient, step) + Vectors.dot(step, Vectors.times(hessian, step)) / 2;
    }

    /** Solves for the step in units of the radius, so that the subproblem is as precise for short steps as for long. */
    Move step(Sample base, double[][] gradients, double[] constraints, double radius) {
        double size = Vectors.maxNorm(gradients[0]);
        for (double[] row : hessian) {
            size = Math.max(size, radius * Vectors.maxNorm(row));
        }
        double[][] scaled = new double[hessian.length][];
        for (int j = 0; j < scaled.length; j++) {
            scaled[j] = Vectors.times(radius / size, hessian[j]);
        }
        QuadraticProgram program = new QuadraticProgram(scaled, Vectors.times(1 / size, gradients[0]));
        addBoundsAndOrder(program, base.x, radius);
        @Nullable Row[] rows = new Row[constraints.length];
        for (int c = 0; c < rows.length; c++) {
            double norm = Vectors.sumNorm(gradients[c + 1]);
            double level = constraints[c] / norm / radius;
            // Below −1 the constraint holds in the whole region, and above 1 nowhere in it.
            if (norm > 0 && level > -1) {
                rows[c] =
                        program.add(Vectors.times(1 / norm, gradients[c + 1]), Math.min(level, 2), CONSTRAINT_PENALTY);
            }
        }
        double[] shares = withinBounds(Vectors.times(radius, program.solve()), base.x, radius);
        double[] multipliers = new double[rows.length];
        boolean reachesFeasibility = true;
        for (int c = 0; c < rows.length; c++) {
            Row row = rows[c];
            if (row != null) {
                multipliers[c] = row.multiplier() * size / Vectors.sumNorm(gradients[c + 1]);
                reachesFeasibility &= !row.isViolated();
            }
        }
        return new Move(shares, multipliers, reachesFeasibility);
    }

    private void addBoundsAndOrder(QuadraticProgram program, double[] x, double radius) {
        for (int j = 0; j < moving.length; j++) {
            int i = moving[j];
            program.add(axis(j, 1), -Math.min(1, variables.shareAbove(i, x[i]) / radius), BOUND_PENALTY);
            program.add(axis(j, -1), -Math.min(1, variables.shareBelow(i, x[i]) / radius), BOUND_PENALTY);
        }
        for (int next = 1; next < ordered.length; next++) {
            int i = moving[ordered[next]];
            double gap = variables.share(i, x[i], x[moving[ordered[next - 1]]]) / radius;
            if (gap < 2) {
                double[] row = axis(ordered[next], 1);
                row[ordered[next - 1]] = -1;
                program.add(row, -gap, BOUND_PENALTY);
            }
        }
    }

    private double[] withinBounds(double[] step, double[] x, double radius) {
        for (int j = 0; j < step.length; j++) {
            double above = variables.shareAbove(moving[j], x[moving[j]]);
            double below = variables.shareBelow(moving[j], x[moving[j]]);
            if (step[j] > above - AT_BOUND * radius) {
                step[j] = above;
            } else if (step[j] < AT_BOUND * radius - below) {
                step[j] = -below;
            }
        }
        return step;
    }

    private double[] axis(int j, double sign) {
        double[] row = new double[moving.length];
        row[j] = sign;
        return row;
    }
}
