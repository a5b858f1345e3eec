package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.sample.Step;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Global search along a line through the whole domain: a grid, then parabolas through its most promising dips. One
 * coordinate at a time, this solves functions that are nearly separable, whose local minima are too many for boxes.
 */
final class LineScan {
    // bench peers evaluations chose these.
    private static final int MIN_GRID = 40;
    /** How many dips each round after the grid follows. */
    private static final int[] DIPS = {4, 3, 2, 1, 1};
    /** A dip can be this many times deeper than its parabola says. */
    private static final double OPTIMISM = 4;
    /** A vertex nearer than this to its dip's own sample is not worth an evaluation. */
    private static final double SAME_PLACE = 1e-6;

    private final SearchContext context;
    private final double[] point;
    private final int grid;
    /** Samples of the line, ascending by place. */
    private final DoubleArrayList places = new DoubleArrayList();

    private final DoubleArrayList values = new DoubleArrayList();
    private final DoubleArrayList pending = new DoubleArrayList();
    private final DoubleArrayList promise = new DoubleArrayList();
    private int firstSide;
    private int endSide;

    private LineScan(SearchContext context, int grid) {
        this.context = context;
        this.grid = grid;
        point = context.best().point();
    }

    /** Searches x1 = … = xn. A symmetric function has no slope across that line, so its minima often lie on it. */
    static Step diagonal(SearchContext context, Function<Iterate, Step> then) {
        LineScan scan = new LineScan(context, MIN_GRID);
        scan.begin(0, context.blocks);
        return scan.search(() -> then.apply(new Iterate(scan.point, scan.moveToLeast())));
    }

    /** Searches each coordinate in turn, from the best point, after this many earlier sweeps. */
    static Step sweep(SearchContext context, int earlier, Function<Iterate, Step> then) {
        // Grids vary, so that a period that hides from one shows in another.
        int grid = MIN_GRID + (earlier == 0 ? 0 : context.random.below(MIN_GRID));
        return new LineScan(context, grid).sweepFrom(0, context.bestValue(), Double.NaN, then);
    }

    /** {@code lastWinner} is the unit coordinate to which a variable last jumped. */
    private Step sweepFrom(int side, double value, double lastWinner, Function<Iterate, Step> then) {
        if (side == point.length) {
            return then.apply(new Iterate(point, value));
        }
        double place = point[side];
        double center = context.region.place(side, 0);
        begin(side, side + 1);
        record(place, value);
        Supplier<Step> next = () -> {
            double least = moveToLeast();
            point[side] = least < value ? point[side] : place;
            boolean jumped = Math.abs(point[side] - place) > 2.0 / grid;
            return sweepFrom(side + 1, least, jumped ? point[side] - center : lastWinner, then);
        };
        // Interchangeable coordinates often want the same place, which costs one evaluation to try.
        if (Math.abs(center + lastWinner - place) > 2.0 / grid) {
            pending.add(context.region.place(side, lastWinner));
            return evaluatePending(() -> values.getDouble(least()) < value ? next.get() : search(next));
        }
        return search(next);
    }

    private void begin(int from, int to) {
        firstSide = from;
        endSide = to;
        places.clear();
        values.clear();
    }

    private double moveToLeast() {
        Arrays.fill(point, firstSide, endSide, places.getDouble(least()));
        return values.getDouble(least());
    }

    private Step search(Supplier<Step> then) {
        double offset = 0.25 + context.random.uniform() / 2;
        pending.add(context.region.lower[firstSide]);
        for (int i = 0; i < grid; i++) {
            pending.add(context.region.place(firstSide, 2 * (i + offset) / grid - 1));
        }
        pending.add(context.region.upper[firstSide]);
        return evaluatePending(() -> followDips(0, then));
    }

    private Step followDips(int round, Supplier<Step> then) {
        if (round < DIPS.length) {
            chooseDips(DIPS[round]);
        }
        return pending.isEmpty() ? then.get() : evaluatePending(() -> followDips(round + 1, then));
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
            // A dip whose sample lies near its vertex can still hide a fall on the scale of the gaps.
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

    private Step evaluatePending(Supplier<Step> then) {
        return context.region.ask(pending.size(), this::pendingPoint, sampled -> {
            for (int i = 0; i < sampled.length; i++) {
                record(pending.getDouble(i), sampled[i]);
            }
            pending.clear();
            return then.get();
        });
    }

    private void pendingPoint(int index, double[] target) {
        System.arraycopy(point, 0, target, 0, point.length);
        Arrays.fill(target, firstSide, endSide, pending.getDouble(index));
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
