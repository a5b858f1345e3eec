package io.github.symdirect.internal.local;

/** The limited-memory BFGS model: recent steps and the changes of slope along them, which turn a slope into a step. */
final class Lbfgs {
    private final double[][] steps;
    private final double[][] changes;
    private final double[] inverseCurvatures;
    private final double[] weights;
    private int count;
    private int newest;

    Lbfgs(int sides) {
        int capacity = Math.min(2 * sides + 4, sides <= 1000 ? 48 : 8);
        steps = new double[capacity][sides];
        changes = new double[capacity][sides];
        inverseCurvatures = new double[capacity];
        weights = new double[capacity];
    }

    void clear() {
        count = 0;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Ignores a pair along which the function is not convex. */
    void add(double[] step, double[] change) {
        double curvature = dot(step, change);
        if (curvature > 1e-10 * Math.sqrt(dot(step, step)) * Math.sqrt(dot(change, change))) {
            newest = (newest + 1) % steps.length;
            count = Math.min(count + 1, steps.length);
            System.arraycopy(step, 0, steps[newest], 0, step.length);
            System.arraycopy(change, 0, changes[newest], 0, change.length);
            inverseCurvatures[newest] = 1 / curvature;
        }
    }

    /** Multiplies {@code vector} by the inverse Hessian, starting from the given diagonal one. */
    void solve(double[] vector, double[] diagonal) {
        for (int age = 0; age < count; age++) {
            int i = Math.floorMod(newest - age, steps.length);
            weights[i] = inverseCurvatures[i] * dot(steps[i], vector);
            addScaled(vector, -weights[i], changes[i]);
        }
        double scale = 1;
        if (count > 0) {
            double predicted = 0;
            for (int side = 0; side < vector.length; side++) {
                predicted += changes[newest][side] * diagonal[side] * changes[newest][side];
            }
            scale = 1 / (inverseCurvatures[newest] * predicted);
        }
        for (int side = 0; side < vector.length; side++) {
            vector[side] *= scale * diagonal[side];
        }
        for (int age = count - 1; age >= 0; age--) {
            int i = Math.floorMod(newest - age, steps.length);
            addScaled(vector, weights[i] - inverseCurvatures[i] * dot(changes[i], vector), steps[i]);
        }
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    private static void addScaled(double[] sum, double factor, double[] addend) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * addend[i];
        }
    }
}
