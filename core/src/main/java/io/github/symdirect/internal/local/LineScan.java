package io.github.symdirect.internal.local;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Global search along a line through the whole domain: a grid, then parabolas through its most promising dips. */
final class LineScan implements LocalMethod {
    static final int LEAST_GRID = 40;
    /** How many dips each round after the grid follows. */
    private static final int[] DIPS = {4, 3, 2, 1, 1};
    /** A dip can be this many times deeper than its parabola says. */
    private static final double OPTIMISM = 4;

    private static final double SAME_PLACE = 1e-6;

    private final SplitMix64 random;
    private final double[] point;
    /** Samples of the line, ascending by place. */
    private final DoubleArrayList places = new DoubleArrayList();

    private final DoubleArrayList values = new DoubleArrayList();
    private final DoubleArrayList pending = new DoubleArrayList();
    private final DoubleArrayList promise = new DoubleArrayList();
    private int firstSide;
    private int endSide;
    private int grid;
    /** How many rounds have run, counted from the grid's. */
    private int stage;

    private boolean guessing;

    /** The line passes through {@code point}, which the caller may change between lines. */
    LineScan(SplitMix64 random, double[] point) {
        this.random = random;
        this.point = point;
    }

    /** Starts on the line along which the coordinates in a range are equal. */
    void begin(int from, int to, int gridPoints) {
        firstSide = from;
        endSide = to;
        grid = gridPoints;
        stage = 0;
        places.clear();
        values.clear();
    }

    /** Samples this place before the grid, and ends there if it beats the recorded ones. */
    void tryFirst(double place) {
        pending.add(place);
        guessing = true;
    }

    double bestPlace() {
        return places.getDouble(least());
    }

    double bestValue() {
        return values.getDouble(least());
    }

    @Override
    public int ask(int room) {
        for (; pending.isEmpty() && stage <= DIPS.length; stage++) {
            if (stage == 0) {
                chooseGrid();
            } else {
                chooseDips(DIPS[stage - 1]);
            }
        }
        return pending.size();
    }

    @Override
    public void pointOf(int index, double[] target) {
        System.arraycopy(point, 0, target, 0, point.length);
        Arrays.fill(target, firstSide, endSide, pending.getDouble(index));
    }

    @Override
    public void tell(double[] sampled, int first) {
        if (guessing && sampled[first] < bestValue()) {
            stage = DIPS.length + 1;
        }
        guessing = false;
        for (int i = 0; i < pending.size(); i++) {
            record(pending.getDouble(i), sampled[first + i]);
        }
        pending.clear();
    }

    private void chooseGrid() {
        double offset = 0.25 + random.uniform() / 2;
        pending.add(-1);
        for (int i = 0; i < grid; i++) {
            pending.add(2 * (i + offset) / grid - 1);
        }
        pending.add(1);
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

    void record(double place, double value) {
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
