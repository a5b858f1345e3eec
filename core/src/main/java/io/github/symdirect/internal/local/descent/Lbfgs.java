package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.Vectors;
import java.util.Arrays;

/** The limited-memory BFGS model: recent steps and the changes of gradient along them, which turn a gradient into a step. */
final class Lbfgs {
    /** The share of the mean curvature that each variable is given at least, if they are interchangeable and if not. */
    private static final double POOLED_FLOOR = 0.3;

    private static final double FLOOR = 1e-12;
    /** The model keeps two steps for each variable, up to this many. From {@code bench solutions}, as are the floors. */
    private static final int MAX_STEPS = 48;
    /** A step is kept if the cosine of its angle with the change of gradient is above this. */
    private static final double MIN_COSINE = 1e-10;

    /** The inverse Hessian before any step, up to a factor. */
    private final double[] diagonal;

    private final double[][] steps;
    private final double[][] changes;
    private final double[] inverseCurvatures;
    private final double[] weights;
    private int count;
    private int newest;

    Lbfgs(int size) {
        int capacity = Math.min(2 * size, MAX_STEPS);
        diagonal = new double[size];
        Arrays.fill(diagonal, 1);
        steps = new double[capacity][];
        changes = new double[capacity][];
        inverseCurvatures = new double[capacity];
        weights = new double[capacity];
    }

    void clear() {
        count = 0;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /**
     * Starts from Newton's step for each variable alone, where that is not far beyond what was measured. Variables that
     * are interchangeable have like scales, so for those a small curvature is mostly an accident of the start.
     */
    void fitDiagonal(FiniteDifferences measured, boolean interchangeable) {
        double mean = 0;
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = Math.max(Math.abs(measured.curvature[i]), Math.abs(measured.gradient[i]) / 2);
            mean += diagonal[i] / diagonal.length;
        }
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = 1 / Math.max(diagonal[i], (interchangeable ? POOLED_FLOOR : FLOOR) * mean);
        }
    }

    /** Keeps the two arrays, unless the function is not convex along the step. */
    void add(double[] step, double[] change) {
        double curvature = Vectors.dot(step, change);
        if (curvature > MIN_COSINE * Math.sqrt(Vectors.dot(step, step)) * Math.sqrt(Vectors.dot(change, change))) {
            newest = (newest + 1) % steps.length;
            count = Math.min(count + 1, steps.length);
            steps[newest] = step;
            changes[newest] = change;
            inverseCurvatures[newest] = 1 / curvature;
        }
    }

    /** Multiplies {@code vector} by the inverse Hessian. */
    void solve(double[] vector) {
        for (int age = 0; age < count; age++) {
            int i = Math.floorMod(newest - age, steps.length);
            weights[i] = inverseCurvatures[i] * Vectors.dot(steps[i], vector);
            Vectors.addScaled(vector, -weights[i], changes[i]);
        }
        double scale = 1;
        if (count > 0) {
            double predicted = 0;
            double squaredStep = 0;
            for (int i = 0; i < vector.length; i++) {
                predicted += changes[newest][i] * diagonal[i] * changes[newest][i];
                squaredStep += steps[newest][i] * steps[newest][i] / diagonal[i];
            }
            // The geometric mean of Barzilai and Borwein's two factors. The usual, smaller one costs a tenth more.
            scale = Math.sqrt(squaredStep / predicted);
        }
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= scale * diagonal[i];
        }
        for (int age = count - 1; age >= 0; age--) {
            int i = Math.floorMod(newest - age, steps.length);
            Vectors.addScaled(vector, weights[i] - inverseCurvatures[i] * Vectors.dot(changes[i], vector), steps[i]);
        }
    }
}
