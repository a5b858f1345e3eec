package io.github.symdirect.cli.minimize;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * The points at which a function of two variables was evaluated. Of those that one marker would cover, the
 * lexicographically first is kept: that bounds the memory, and does not depend on which thread came first.
 */
final class Samples {
    static final int CELLS_PER_SIDE = 200;

    private final Bounds bounds;
    private final Map<Integer, double[]> cells = new ConcurrentHashMap<>();
    private final LongAdder count = new LongAdder();

    Samples(Bounds bounds) {
        this.bounds = bounds;
    }

    void add(double[] point) {
        count.increment();
        cells.merge(
                cell(point, 0) * CELLS_PER_SIDE + cell(point, 1),
                point.clone(),
                (kept, added) -> Arrays.compare(kept, added) <= 0 ? kept : added);
    }

    long count() {
        return count.sum();
    }

    List<double[]> points() {
        return List.copyOf(new TreeMap<>(cells).values());
    }

    private int cell(double[] point, int axis) {
        double share = (point[axis] - bounds.lower(axis)) / (bounds.upper(axis) - bounds.lower(axis));
        return Math.min(CELLS_PER_SIDE - 1, (int) (share * CELLS_PER_SIDE));
    }
}
