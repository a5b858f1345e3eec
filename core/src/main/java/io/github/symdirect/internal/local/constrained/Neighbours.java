package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.List;

/** The sorted points that lie one step from a point in some of its variables. */
final class Neighbours {
    /** A step so short that every integer moves by 1. */
    static final double UNIT_STEP = Double.MIN_NORMAL;

    /** Pairs grow as the square of the variables, so each is paired only with the next few, up to this many pairs. */
    private static final int MAX_PAIRS = 1000;

    private final Variables variables;
    private final int[] moving;

    Neighbours(Variables variables, int[] moving) {
        this.variables = variables;
        this.moving = moving;
    }

    boolean isEmpty() {
        return moving.length == 0;
    }

    /** Moves one variable: point 2j moves the j-th down and point 2j + 1 moves it up, as far as its bounds allow. */
    List<double[]> alongAxes(double[] x, double step) {
        List<double[]> points = new ArrayList<>();
        for (int move = 0; move < 2 * moving.length; move++) {
            points.add(after(x, step, move));
        }
        return points;
    }

    /** Moves two variables, which follows a diagonal valley or a constraint on a sum. */
    List<double[]> alongDiagonals(double[] x, double step) {
        List<double[]> points = new ArrayList<>();
        for (int first = 0; first < 2 * moving.length; first++) {
            int next = first / 2 + 1;
            for (int second = 2 * next;
                    second < 2 * Math.min(moving.length, next + MAX_PAIRS / moving.length);
                    second++) {
                points.add(after(x, step, first, second));
            }
        }
        return points;
    }

    /**
     * Makes the moves, numbered as in {@link #alongAxes}. The step is a share for an integer, and a part of its scale
     * for a continuous variable.
     */
    double[] after(double[] x, double step, int... moves) {
        double[] point = x.clone();
        for (int move : moves) {
            int i = moving[move / 2];
            double share = variables.isInteger(i) ? step : step * variables.scale(i, x[i]);
            point[i] = variables.moved(i, x[i], move % 2 == 0 ? -share : share);
        }
        return variables.sorted(point);
    }
}
