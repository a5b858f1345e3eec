package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.numeric.Cholesky;
import io.github.symdirect.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises ½ zᵀH z + cᵀz + Σ ρᵢ max(0, aᵢᵀz + bᵢ), for a positive definite H, by a primal-dual interior-point method.
 * A constraint is a penalty and not a condition, so there is a solution even when the constraints contradict each other.
 * The caller scales H, c and each row to a size of about 1.
 */
final class QuadraticProgram {
    private static final int MAX_ITERATIONS = 60;
    private static final double FIRST_GAP = 10;
    /** Any lower, and the Newton matrix loses H to rounding. */
    private static final double LAST_GAP = 1e-11;
    /** The part of the way to the boundary that a step may go. */
    private static final double STEP_PART = 0.995;

    /** A pivot that rounding has wiped out is raised to this share, which shortens the step there. */
    private static final double MIN_PIVOT = 1e-15;

    /** One constraint: aᵀz + b = excess − slack. At the solution, multiplier × slack = reserve × excess = 0. */
    static final class Row {
        private final double[] a;
        private final double b;
        private double multiplier = FIRST_GAP;
        /** The penalty ρ less the multiplier; a difference would lose its digits near zero. */
        private double reserve;

        private double slack;
        private double excess;

        private Row(double[] a, double b, double penalty) {
            this.a = a;
            this.b = b;
            reserve = penalty - multiplier;
            slack = 1 + Math.max(0, -b);
            excess = FIRST_GAP / reserve;
        }

        double multiplier() {
            return multiplier;
        }

        /** Returns whether the solution pays the penalty instead of meeting the constraint. */
        boolean isViolated() {
            return reserve < excess;
        }

        private double weight() {
            return 1 / (excess / reserve + slack / multiplier);
        }

        /** Returns the Newton step of the multiplier if z stays as it is. */
        private double pull(double[] z, double gap) {
            return weight() * (Vectors.dot(a, z) + b - gap / reserve + gap / multiplier);
        }

        private double slackStep(double step, double gap) {
            return (gap - slack * step) / multiplier - slack;
        }

        private double excessStep(double step, double gap) {
            return (gap + excess * step) / reserve - excess;
        }
    }

    private final double[][] hessian;
    private final double[] gradient;
    private final List<Row> rows = new ArrayList<>();
    private final double[] z;

    QuadraticProgram(double[][] hessian, double[] gradient) {
        this.hessian = hessian;
        this.gradient = gradient;
        z = new double[gradient.length];
    }

    /** Adds aᵀz + b ≤ 0, with a penalty well above 10. */
    Row add(double[] a, double b, double penalty) {
        Row row = new Row(a, b, penalty);
        rows.add(row);
        return row;
    }

    double[] solve() {
        double length = 0.5;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double gap = 0;
            for (Row row : rows) {
                gap += (row.multiplier * row.slack + row.reserve * row.excess) / (2 * rows.size());
            }
            if (!(gap > LAST_GAP)) {
                break;
            }
            // After a short step, aim nearer the central path.
            length = newtonStep(gap * Math.max(0.03, (1 - length) * (1 - length)));
        }
        return z;
    }

    /** Moves towards the point of the central path with this gap, and returns the part of the way that it went. */
    private double newtonStep(double gap) {
        double[] move = direction(gap);
        double[] steps = new double[rows.size()];
        double steepest = STEP_PART;
        for (int i = 0; i < steps.length; i++) {
            Row row = rows.get(i);
            steps[i] = row.pull(z, gap) + row.weight() * Vectors.dot(row.a, move);
            steepest = Math.max(steepest, Math.max(-steps[i] / row.multiplier, steps[i] / row.reserve));
            steepest = Math.max(steepest, -row.slackStep(steps[i], gap) / row.slack);
            steepest = Math.max(steepest, -row.excessStep(steps[i], gap) / row.excess);
        }
        double length = STEP_PART / steepest;
        for (int i = 0; i < steps.length; i++) {
            Row row = rows.get(i);
            row.slack += length * row.slackStep(steps[i], gap);
            row.excess += length * row.excessStep(steps[i], gap);
            row.multiplier += length * steps[i];
            row.reserve -= length * steps[i];
        }
        Vectors.addScaled(z, length, move);
        return length;
    }

    private double[] direction(double gap) {
        double[][] matrix = new double[z.length][];
        Arrays.setAll(matrix, j -> hessian[j].clone());
        double[] right = new double[z.length];
        Arrays.setAll(right, j -> -gradient[j] - Vectors.dot(hessian[j], z));
        for (Row row : rows) {
            Vectors.addScaled(right, -row.multiplier - row.pull(z, gap), row.a);
            double weight = row.weight();
            for (int j = 0; j < z.length; j++) {
                if (row.a[j] != 0) {
                    Vectors.addScaled(matrix[j], weight * row.a[j], row.a);
                }
            }
        }
        for (int j = 0; j < z.length; j++) {
            Cholesky.factorRow(matrix, j, MIN_PIVOT);
        }
        Cholesky.solveLower(matrix, right, z.length);
        Cholesky.solveUpper(matrix, right);
        return right;
    }
}
