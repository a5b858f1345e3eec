package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.Vectors;
import java.util.Arrays;

/**
 * The lengths of the variables' units in the bundle method, from how steep the function is along each. Without them the
 * steepest variable limits every step, as with knots that crowd together at one end. The knots of {@code bench solutions
 * --large} chose the constants.
 */
final class Scaling {
    /** What is left of a variable's slope when a gradient shows a smaller one. */
    private static final double MEMORY = 0.75;

    /** Slopes within this factor of the median differ by accident, as among the points of a packing. */
    private static final double ALIKE = 2;

    /** New units cost a factorisation, so they are chosen once in n over this many gradients. */
    private static final int UPDATES_PER_N_GRADIENTS = 2;

    final double[] units;

    /** Zero for a variable that no gradient has depended on. */
    private final double[] slopes;

    private int gradients;

    Scaling(int size) {
        units = new double[size];
        slopes = new double[size];
        Arrays.fill(units, 1);
    }

    /** Takes in a gradient that is not zero, and returns whether the units have been chosen anew. */
    boolean learn(double[] gradient) {
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = gradient[i] == 0 ? slopes[i] : Math.max(Math.abs(gradient[i]), MEMORY * slopes[i]);
        }
        if (++gradients < slopes.length / UPDATES_PER_N_GRADIENTS) {
            return false;
        }
        gradients = 0;
        double[] known =
                Arrays.stream(slopes).filter(slope -> slope > 0).sorted().toArray();
        for (int i = 0; i < units.length; i++) {
            double ratio = slopes[i] > 0 ? known[known.length / 2] / slopes[i] : 1;
            units[i] = ratio > 1 ? Math.max(1, ratio / ALIKE) : Math.min(1, ratio * ALIKE);
        }
        return true;
    }

    /** Returns the steepest of the variables' recent slopes. */
    double recentSlope() {
        return Vectors.maxNorm(slopes);
    }

    /** Returns a variable's unit, but at most 1. */
    double share(int variable) {
        return Math.min(1, units[variable]);
    }

    /** Turns a gradient into one per unit, or a step in units into a plain one. */
    double[] apply(double[] vector) {
        double[] scaled = new double[vector.length];
        Arrays.setAll(scaled, i -> vector[i] * units[i]);
        return scaled;
    }
}
