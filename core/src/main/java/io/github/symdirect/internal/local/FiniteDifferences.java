package io.github.symdirect.internal.local;

/** Slopes and curvatures along each side by finite differences, in one round and within the bounds. */
final class FiniteDifferences {
    final double[] slope;
    /** From the last two-point stencil; zero where unknown. */
    final double[] curvature;

    /** The best point of the last stencil, as a change of one side. */
    int bestSide;

    double bestPlace;
    double bestValue;
    /** Whether every sample had the value of the centre. */
    boolean flat;

    private double reach;
    private int samples;

    FiniteDifferences(int sides) {
        slope = new double[sides];
        curvature = new double[sides];
    }

    /** Plans to sample each side at distance {@code reach}, twice if {@code twoPoints}. Returns how many points. */
    int plan(double reach, boolean twoPoints) {
        this.reach = reach;
        samples = twoPoints ? 2 : 1;
        return samples * slope.length;
    }

    /** Moves the point to one of the samples around it. */
    void moveToSample(int index, double[] point) {
        int side = index / samples;
        point[side] += offset(point[side], reach, index % samples);
    }

    /** Reads the samples around the point, once they are evaluated. */
    void learn(double[] point, double value, double[] values, int firstNumber) {
        boolean twoPoints = samples == 2;
        bestValue = value;
        flat = true;
        for (int side = 0; side < point.length; side++) {
            int number = firstNumber + samples * side;
            double first = offset(point[side], reach, 0);
            double firstSlope = secant(side, point[side], first, values[number], value);
            double second = offset(point[side], reach, 1);
            double secondSlope = twoPoints ? secant(side, point[side], second, values[number + 1], value) : Double.NaN;
            if (twoPoints) {
                double measured = 2 * (firstSlope - secondSlope) / (first - second);
                curvature[side] = Double.isFinite(measured) ? measured : 0;
            }
            // A secant is off by half its length times the curvature; for two points this is the central difference.
            double corrected = Double.isFinite(firstSlope)
                    ? firstSlope - first * curvature[side] / 2
                    : secondSlope - second * curvature[side] / 2;
            slope[side] = Double.isFinite(corrected) ? corrected : 0;
        }
    }

    private double secant(int side, double place, double offset, double sampled, double value) {
        flat &= sampled == value;
        if (sampled < bestValue) {
            bestValue = sampled;
            bestSide = side;
            bestPlace = place + offset;
        }
        return (sampled - value) / offset;
    }

    private static double offset(double place, double reach, int sample) {
        double first = place + reach <= 1 ? reach : -reach;
        if (sample == 0) {
            return first;
        }
        return Math.abs(place - first) <= 1 ? -first : 2 * first;
    }
}
