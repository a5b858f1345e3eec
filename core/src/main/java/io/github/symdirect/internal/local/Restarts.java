package io.github.symdirect.internal.local;

import io.github.symdirect.internal.store.BoxHeap;
import io.github.symdirect.internal.store.SizeBuckets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Descents from other places than the best point: promising boxes, changes to the best point, and random points. */
final class Restarts {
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

    private final Prober prober;
    private final int sides;
    private final List<Descent> descents = new ArrayList<>();
    /** For each descent, the points that compete to be its start. */
    private final List<double[][]> candidates = new ArrayList<>();

    private final double[] centre;
    private final double[][] visited;
    private int visits;
    private int turn;
    private int failures;

    Restarts(Prober prober) {
        this.prober = prober;
        sides = prober.sides;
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

    /** Runs one or more descents, and returns the least value where one ended. */
    double next() {
        double before = prober.bestValue();
        int most = Math.min(MOST_AT_ONCE, 1 + MOST_SIDES_AT_ONCE / sides);
        int count = Math.min(1 + failures / FAILURES_PER_EXTRA_DESCENT, most);
        while (descents.size() < count) {
            descents.add(new Descent(prober));
            candidates.add(new double[CANDIDATES][sides]);
        }
        List<Descent> begun = begin(count);
        Descent.run(prober, begun);
        double least = Double.POSITIVE_INFINITY;
        for (Descent descent : begun) {
            remember(descent.point);
            least = Math.min(least, descent.value);
        }
        failures = Prober.gains(before, prober.bestValue())
                ? failures / 2
                : Math.min(failures + count, MOST_AT_ONCE * FAILURES_PER_EXTRA_DESCENT);
        return least;
    }

    /** Returns the descents that have found a start where the function is defined. */
    private List<Descent> begin(int count) {
        List<Descent> begun = new ArrayList<>();
        IntArrayList sampled = new IntArrayList();
        for (int i = 0; i < count; i++) {
            int kind = turn++ % 4;
            Descent descent = descents.get(i);
            if (kind != 0 || !begin(descent, bestUnvisitedBox(descent.point), begun)) {
                addCandidates(candidates.get(i), prober.bestValue() < Double.POSITIVE_INFINITY ? kind : 0);
                sampled.add(i);
            }
        }
        prober.evaluate();
        for (int set = 0; set < sampled.size(); set++) {
            int first = set * CANDIDATES;
            int best = 0;
            for (int i = 1; i < CANDIDATES; i++) {
                best = prober.value(first + i) < prober.value(first + best) ? i : best;
            }
            Descent descent = descents.get(sampled.getInt(set));
            System.arraycopy(candidates.get(sampled.getInt(set))[best], 0, descent.point, 0, sides);
            begin(descent, prober.value(first + best), begun);
        }
        return begun;
    }

    private boolean begin(Descent descent, double value, List<Descent> begun) {
        if (value == Double.POSITIVE_INFINITY) {
            return false;
        }
        remember(descent.point);
        descent.begin(value, RADIUS);
        return begun.add(descent);
    }

    private double bestUnvisitedBox(double[] start) {
        SizeBuckets buckets = prober.buckets();
        double least = Double.POSITIVE_INFINITY;
        int last = Math.min(buckets.smallest(), buckets.largest() + Math.min(3 * sides, 60));
        for (int bucket = buckets.largest(); bucket <= last; bucket++) {
            BoxHeap heap = buckets.heap(bucket);
            if (heap.size() > 0 && heap.leastValue() < least) {
                prober.centreOf(heap.leastEntry(), centre);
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
        double spread = 0.5 * StrictMath.pow(0.1, prober.random.uniform());
        for (double[] candidate : points) {
            switch (kind) {
                case 1 -> moveOneBlock(candidate);
                case 2 -> shake(candidate, spread);
                default -> scatter(candidate);
            }
            prober.add(candidate);
        }
    }

    /** The swap that frees a clustering from a local minimum: one centre goes elsewhere and the rest adjust. */
    private void moveOneBlock(double[] point) {
        prober.bestPoint(point);
        int blocks = prober.domain.blocks;
        int side = prober.random.below(sides);
        point[side] = prober.random.unit();
        if (side < blocks * prober.domain.blockSize) {
            for (int member = 0; member < prober.domain.blockSize; member++) {
                point[member * blocks + side % blocks] = prober.random.unit();
            }
        }
    }

    private void shake(double[] point, double spread) {
        prober.bestPoint(point);
        for (int side = 0; side < sides; side++) {
            point[side] = CmaEs.fold(point[side] + spread * prober.random.bell());
        }
    }

    private void scatter(double[] point) {
        for (int side = 0; side < sides; side++) {
            point[side] = prober.random.unit();
        }
    }
}
