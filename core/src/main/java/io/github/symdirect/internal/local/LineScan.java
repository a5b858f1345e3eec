package io.github.symdirect.internal.local;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * Global search along a line through the whole domain: a grid, then parabolas through its most promising dips. One
 * coordinate at a time, this solves functions that are nearly separable, whose local minima are too many for boxes.
 */
final class LineScan {
    private static final int LEAST_GRID = 40;
    /** How many dips each round after the grid follows. */
    private static final int[] DIPS = {4, 3, 2, 1, 1};
    /** A dip can be this many times deeper than its parabola says. */
    private static final double OPTIMISM = 4;

    private static final double SAME_PLACE = 1e-6;

    private final Prober prober;
    private final double[] point;
    /** Samples of the line, ascending by place. */
    private final DoubleArrayList places = new DoubleArrayList();

    private final DoubleArrayList values = new DoubleArrayList();
    private final DoubleArrayList pending = new DoubleArrayList();
    private final DoubleArrayList promise = new DoubleArrayList();
    private int firstSide;
    private int endSide;
    private int sweeps;

    LineScan(Prober prober) {
        this.prober = prober;
        point = new double[prober.sides];
    }

    /** Searches x1 = … = xn. A symmetric function has no slope across that line, so its minima often lie on it. */
    void diagonal() {
        if (prober.bestValue() < Double.POSITIVE_INFINITY) {
            prober.bestPoint(point);
        }
        begin(0, prober.domain.blocks);
        search(LEAST_GRID);
    }

    /** Searches each coordinate in turn, from the best point. */
    void sweep() {
        // Grids vary, so that a period that hides from one shows in another.
        int grid = LEAST_GRID + (sweeps++ == 0 ? 0 : prober.random.below(Math.min(16 * sweeps, 128)));
        prober.bestPoint(point);
        double value = prober.bestValue();
        double lastWinner = Double.NaN;
        for (int side = 0; side < point.length; side++) {
            double place = point[side];
            begin(side, side + 1);
            record(place, value);
            // Interchangeable coordinates often want the same place, which costs one evaluation to try.
            if (Math.abs(lastWinner - place) > 2.0 / grid) {
                pending.add(lastWinner);
                evaluatePending();
            }
            if (values.getDouble(least()) >= value) {
                search(grid);
            }
            int best = least();
            boolean better = values.getDouble(best) < value;
            point[side] = better ? places.getDouble(best) : place;
            value = values.getDouble(best);
            lastWinner = Math.abs(point[side] - place) > 2.0 / grid ? point[side] : lastWinner;
        }
    }

    private void begin(int from, int to) {
        firstSide = from;
        endSide = to;
        places.clear();
        values.clear();
    }

    private void search(int grid) {
        double offset = 0.25 + prober.random.uniform() / 2;
        pending.add(-1);
        for (int i = 0; i < grid; i++) {
            pending.add(2 * (i + offset) / grid - 1);
        }
        pending.add(1);
        evaluatePending();
        for (int dips : DIPS) {
            chooseDips(dips);
            evaluatePending();
        }
    }

    private void chooseDips(int most) {
        promise.clear();
        double best = values.getDouble(least());
        for (int i = 1; i + 1 < places.size(); i++) {
            double value = values.getDouble(i);
            double left = places.getDouble(i) - places.getDouble(i - 1);
            double right = places.getDouble(i + 1) - places.getDouble(i);
            double fall = (values.getDouble(i - 1) - value) / left;
            double rise = (values.getDouble(i + 1) - value) / right;
            if (!(fall >= 0 && rise >= 0 && fall + rise > 0 && fall + rise < Double.POSITIVE_INFINITY)) {
                continue;
            }
            double curvature = (fall + rise) / (left + right);
            double shift = (fall * right - rise * left) / (2 * (fall + rise));
            double depth = curvature * shift * shift;
            double doubt = curvature * left * right / 8;
            if (Math.abs(shift) > SAME_PLACE && value - OPTIMISM * depth - doubt < best) {
                offer(places.getDouble(i) + shift, value - depth, most);
            }
        }
    }

    private void offer(double place, double predicted, int most) {
        int rank = 0;
        while (rank < promise.size() && promise.getDouble(rank) <= predicted) {
            rank++;
        }
        promise.add(rank, predicted);
        pending.add(rank, place);
        promise.size(Math.min(most, promise.size()));
        pending.size(promise.size());
    }

    private void evaluatePending() {
        for (int i = 0; i < pending.size(); i++) {
            Arrays.fill(point, firstSide, endSide, pending.getDouble(i));
            prober.add(point);
        }
        prober.evaluate();
        for (int i = 0; i < pending.size(); i++) {
            record(pending.getDouble(i), prober.value(i));
        }
        pending.clear();
    }

    private void record(double place, double value) {
        int found = Arrays.binarySearch(places.elements(), 0, places.size(), place);
        if (found < 0) {
            places.add(-found - 1, place);
            values.add(-found - 1, value);
        }
    }

    private int least() {
        int least = 0;
        for (int i = 1; i < values.size(); i++) {
            least = values.getDouble(i) < values.getDouble(least) ? i : least;
        }
        return least;
    }
}
