package io.github.symdirect;

/** Descents from other places than the best point: promising boxes, changes to the best point, and random points. */
final class Restarts {
    private static final int REMEMBERED = 64;
    /** Boxes nearer than this to an earlier start or minimum would lead to the same place. */
    private static final double NEAR = 0.1;

    private static final int CANDIDATES = 4;
    private static final double RADIUS = 0.1;

    private final Prober prober;
    private final Descent descent;
    private final int sides;
    private final double[] start;
    private final double[][] candidates;
    private final double[][] visited;
    private int visits;
    private int turn;

    Restarts(Prober prober, Descent descent) {
        this.prober = prober;
        this.descent = descent;
        sides = prober.sides;
        start = new double[sides];
        candidates = new double[CANDIDATES][sides];
        visited = new double[REMEMBERED][];
    }

    void remember(double[] point) {
        int place = visits++ % REMEMBERED;
        if (visited[place] == null) {
            visited[place] = new double[sides];
        }
        System.arraycopy(point, 0, visited[place], 0, sides);
    }

    /** Runs one descent and returns the value where it ended. */
    double next() {
        int kind = turn++ % 4;
        double value = kind == 0 ? bestUnvisitedBox() : Double.POSITIVE_INFINITY;
        if (value == Double.POSITIVE_INFINITY) {
            value = bestCandidate(prober.bestValue() < Double.POSITIVE_INFINITY ? kind : 0);
        }
        if (value < Double.POSITIVE_INFINITY) {
            remember(start);
            value = descent.from(start, value, RADIUS);
            remember(start);
        }
        return value;
    }

    private double bestUnvisitedBox() {
        SizeBuckets buckets = prober.buckets();
        double least = Double.POSITIVE_INFINITY;
        int last = Math.min(buckets.smallest(), buckets.largest() + Math.min(3 * sides, 60));
        for (int bucket = buckets.largest(); bucket <= last; bucket++) {
            BoxHeap heap = buckets.heap(bucket);
            if (heap.size() > 0 && heap.leastValue() < least) {
                prober.centreOf(heap.leastEntry(), candidates[0]);
                if (!wasVisited(candidates[0])) {
                    least = heap.leastValue();
                    System.arraycopy(candidates[0], 0, start, 0, sides);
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

    private double bestCandidate(int kind) {
        double spread = 0.5 * StrictMath.pow(0.1, prober.dice.uniform());
        for (double[] candidate : candidates) {
            switch (kind) {
                case 1 -> moveOneBlock(candidate);
                case 2 -> shake(candidate, spread);
                default -> scatter(candidate);
            }
            prober.add(candidate);
        }
        prober.evaluate();
        int best = 0;
        for (int i = 1; i < CANDIDATES; i++) {
            best = prober.value(i) < prober.value(best) ? i : best;
        }
        System.arraycopy(candidates[best], 0, start, 0, sides);
        return prober.value(best);
    }

    /** The swap that frees a clustering from a local minimum: one centre goes elsewhere and the rest adjust. */
    private void moveOneBlock(double[] point) {
        prober.bestPoint(point);
        int blocks = prober.domain.blocks;
        int side = prober.dice.below(sides);
        point[side] = prober.dice.unit();
        if (side < blocks * prober.domain.blockSize) {
            for (int member = 0; member < prober.domain.blockSize; member++) {
                point[member * blocks + side % blocks] = prober.dice.unit();
            }
        }
    }

    private void shake(double[] point, double spread) {
        prober.bestPoint(point);
        for (int side = 0; side < sides; side++) {
            point[side] = Evolution.fold(point[side] + spread * prober.dice.bell());
        }
    }

    private void scatter(double[] point) {
        for (int side = 0; side < sides; side++) {
            point[side] = prober.dice.unit();
        }
    }
}
