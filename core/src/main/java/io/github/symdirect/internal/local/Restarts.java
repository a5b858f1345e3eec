package io.github.symdirect.internal.local;

import io.github.symdirect.internal.store.BoxHeap;
import io.github.symdirect.internal.store.SizeBuckets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Descents from other places than the best point: promising boxes, changes to the best point, and random points. */
final class Restarts implements LocalMethod {
    private static final int REMEMBERED = 64;
    /** Boxes nearer than this to an earlier start or minimum would lead to the same place. */
    private static final double NEAR = 0.1;

    private static final int CANDIDATES = 4;
    private static final double RADIUS = 0.1;

    /** While descents do not pay, ever more run side by side, because one alone fills no round. */
    private static final int FAILURES_PER_EXTRA_DESCENT = 2;

    private static final int MOST_AT_ONCE = 16;
    /** In high dimensions one descent fills a round, and takes much memory. */
    private static final int MOST_SIDES_AT_ONCE = 1024;

    private final SearchContext context;
    private final int sides;
    private final List<Descent> descents = new ArrayList<>();
    /** For each descent, the points that compete to be its start. */
    private final List<double[][]> candidates = new ArrayList<>();

    /** The descents whose candidates are waiting for values. */
    private final IntArrayList sampled = new IntArrayList();

    private final List<Descent> begun = new ArrayList<>();
    private final SideBySide running = new SideBySide();
    private double valueBefore;
    private int count;

    private final double[] centre;
    private final double[][] visited;
    private int visits;
    private int turn;
    private int failures;

    Restarts(SearchContext context) {
        this.context = context;
        sides = context.sides;
        centre = new double[sides];
        visited = new double[REMEMBERED][];
    }

    void remember(double[] point) {
        int place = visits++ % REMEMBERED;
        if (visited[place] == null) {
            visited[place] = new double[sides];
        }
        System.arraycopy(point, 0, visited[place], 0, sides);
    }

    /** Starts one or more descents. */
    LocalMethod begin() {
        valueBefore = context.bestValue();
        int most = Math.min(MOST_AT_ONCE, 1 + MOST_SIDES_AT_ONCE / sides);
        count = Math.min(1 + failures / FAILURES_PER_EXTRA_DESCENT, most);
        while (descents.size() < count) {
            descents.add(new Descent(context));
            candidates.add(new double[CANDIDATES][sides]);
        }
        begun.clear();
        for (int i = 0; i < count; i++) {
            int kind = turn++ % 4;
            Descent descent = descents.get(i);
            if (kind != 0 || !begin(descent, bestUnvisitedBox(descent.point))) {
                addCandidates(candidates.get(i), context.bestValue() < Double.POSITIVE_INFINITY ? kind : 0);
                sampled.add(i);
            }
        }
        return this;
    }

    /** Returns the least value where a descent ended. */
    double end() {
        double least = Double.POSITIVE_INFINITY;
        for (Descent descent : begun) {
            remember(descent.point);
            least = Math.min(least, descent.value);
        }
        failures = SearchContext.gains(valueBefore, context.bestValue())
                ? failures / 2
                : Math.min(failures + count, MOST_AT_ONCE * FAILURES_PER_EXTRA_DESCENT);
        return least;
    }

    @Override
    public int ask(int room) {
        return sampled.isEmpty() ? running.ask(room) : sampled.size() * CANDIDATES;
    }

    @Override
    public void pointOf(int index, double[] point) {
        if (sampled.isEmpty()) {
            running.pointOf(index, point);
        } else {
            System.arraycopy(
                    candidates.get(sampled.getInt(index / CANDIDATES))[index % CANDIDATES], 0, point, 0, sides);
        }
    }

    @Override
    public void tell(double[] values, int first) {
        if (sampled.isEmpty()) {
            running.tell(values, first);
        }
        for (int set = 0; set < sampled.size(); set++) {
            int at = first + set * CANDIDATES;
            int best = 0;
            for (int i = 1; i < CANDIDATES; i++) {
                best = values[at + i] < values[at + best] ? i : best;
            }
            Descent descent = descents.get(sampled.getInt(set));
            System.arraycopy(candidates.get(sampled.getInt(set))[best], 0, descent.point, 0, sides);
            begin(descent, values[at + best]);
        }
        sampled.clear();
    }

    /** Returns whether the descent has begun, which it does only where the function is defined. */
    private boolean begin(Descent descent, double value) {
        if (value == Double.POSITIVE_INFINITY) {
            return false;
        }
        remember(descent.point);
        descent.begin(value, RADIUS);
        running.add(descent);
        return begun.add(descent);
    }

    private double bestUnvisitedBox(double[] start) {
        SizeBuckets buckets = context.buckets;
        double least = Double.POSITIVE_INFINITY;
        int last = Math.min(buckets.smallest(), buckets.largest() + Math.min(3 * sides, 60));
        for (int bucket = buckets.largest(); bucket <= last; bucket++) {
            BoxHeap heap = buckets.heap(bucket);
            if (heap.size() > 0 && heap.leastValue() < least) {
                context.centreOf(heap.leastEntry(), centre);
                if (!wasVisited(centre)) {
                    least = heap.leastValue();
                    System.arraycopy(centre, 0, start, 0, sides);
                }
            }
        }
        return least;
    }

    private boolean wasVisited(double[] point) {
        for (int i = 0; i < Math.min(visits, REMEMBERED); i++) {
            int side = 0;
            while (side < sides && Math.abs(point[side] - visited[i][side]) < NEAR) {
                side++;
            }
            if (side == sides) {
                return true;
            }
        }
        return false;
    }

    private void addCandidates(double[][] points, int kind) {
        double spread = 0.5 * StrictMath.pow(0.1, context.random.uniform());
        for (double[] candidate : points) {
            switch (kind) {
                case 1 -> moveOneBlock(candidate);
                case 2 -> shake(candidate, spread);
                default -> scatter(candidate);
            }
        }
    }

    /** The swap that frees a clustering from a local minimum: one centre goes elsewhere and the rest adjust. */
    private void moveOneBlock(double[] point) {
        context.bestPoint(point);
        int blocks = context.domain.blocks;
        int side = context.random.below(sides);
        point[side] = context.random.unit();
        if (side < blocks * context.domain.blockSize) {
            for (int member = 0; member < context.domain.blockSize; member++) {
                point[member * blocks + side % blocks] = context.random.unit();
            }
        }
    }

    private void shake(double[] point, double spread) {
        context.bestPoint(point);
        for (int side = 0; side < sides; side++) {
            point[side] = CmaEs.fold(point[side] + spread * context.random.bell());
        }
    }

    private void scatter(double[] point) {
        for (int side = 0; side < sides; side++) {
            point[side] = context.random.unit();
        }
    }
}
