package io.github.symdirect.cli.minimize.recording;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The points at which a function of two variables was evaluated. Of those that one marker would cover, the
 * first is kept, which bounds the memory.
 */
final class PlottedPoints {
    static final int CELLS_PER_SIDE = 200;

    private final double[] lower;
    private final double[] upper;
    private final Map<Integer, double[]> cells = new TreeMap<>();
    private long count;

    PlottedPoints(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    void add(double[] point) {
        count++;
        cells.putIfAbsent(cell(point, 0) * CELLS_PER_SIDE + cell(point, 1), point);
    }

    long count() {
        return count;
    }

    List<double[]> points() {
        return List.copyOf(cells.values());
    }

    private int cell(double[] point, int axis) {
        double share = (point[axis] - lower[axis]) / (upper[axis] - lower[axis]);
        return Math.min(CELLS_PER_SIDE - 1, (int) (share * CELLS_PER_SIDE));
    }
}
