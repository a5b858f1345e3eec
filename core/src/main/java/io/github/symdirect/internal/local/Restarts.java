package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Region;
import io.github.symdirect.internal.local.descent.Sample;
import io.github.symdirect.internal.local.descent.SplitMix64;
import io.github.symdirect.internal.local.descent.Step;
import io.github.symdirect.internal.local.descent.Structure;
import io.github.symdirect.internal.store.BoxHeap;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** Starts for descents that owe nothing to the best point: promising boxes and random points. */
final class Restarts {
    private static final int REMEMBERED = 64;
    /** Boxes nearer than this to an earlier start or minimum would lead to the same place. */
    private static final double NEAR = 0.1;

    private static final int CANDIDATES = 4;
    private static final int CANDIDATES_WHILE_UNDEFINED = 32;
    private static final int MOST_COORDINATES = 1 << 18;

    private final SearchContext context;
    private final Region region;
    private final double[][] visited = new double[REMEMBERED][];
    /** The point of the bounds that is nearest to 0. */
    private final double[] origin;

    private final double extentAtOrigin;
    private int visits;

    Restarts(SearchContext context) {
        this.context = context;
        region = context.region;
        origin = new double[context.sides];
        Arrays.setAll(origin, side -> region.clamp(side, 0));
        extentAtOrigin = context.region.extent(origin);
    }

    void remember(double[] point) {
        visited[visits++ % REMEMBERED] = point;
    }

    /** Hands on the best centre of a large box that is not near a remembered point, or else a random start. */
    Step fromBox(Function<Sample, Step> then) {
        SizeBuckets buckets = context.buckets;
        Sample best = new Sample(new double[0], Double.POSITIVE_INFINITY);
        double[] centre = new double[context.sides];
        int last = Math.min(buckets.smallest(), buckets.largest() + Math.min(3 * context.sides, 60));
        for (int bucket = buckets.largest(); bucket <= last; bucket++) {
            BoxHeap heap = buckets.heap(bucket);
            if (heap.size() > 0 && heap.leastValue() < best.value()) {
                context.centreOf(heap.leastEntry(), centre);
                best = wasVisited(centre) ? best : new Sample(centre.clone(), heap.leastValue());
            }
        }
        if (!best.isDefined()) {
            return atRandom(then);
        }
        remember(best.point());
        return then.apply(best);
    }

    /** Returns whether the bounds are so wide that they may stand for none, and a solution near 0 be lost in them. */
    boolean hasWideBounds() {
        return extentAtOrigin < 0.1;
    }

    Step atOrigin(Function<Sample, Step> then) {
        return Step.bestOf(new double[][] {origin}, then);
    }

    /** Hands on the best of a few random points. */
    Step atRandom(Function<Sample, Step> then) {
        boolean lost = context.bestValue() == Double.POSITIVE_INFINITY;
        boolean blocks = context.structure == Structure.BLOCKS;
        int count = lost ? CANDIDATES_WHILE_UNDEFINED : CANDIDATES + (blocks ? context.sides / 2 : 0);
        double[][] points = new double[Math.min(count, Math.max(CANDIDATES, MOST_COORDINATES / context.sides))][];
        for (int i = 0; i < points.length; i++) {
            double[] point = new double[context.sides];
            for (int side = 0; side < point.length; side++) {
                point[side] = region.place(side, context.random.unit());
            }
            if (lost && i % 4 != 0) {
                shrinkTowardsEdge(point, i % 4);
            } else if (hasWideBounds() && i % 4 == 3) {
                shrink(point, side -> origin[side], context.random.logUniform(extentAtOrigin / 100, 1));
            } else if (blocks && i % 2 == 1) {
                // Blocks that attract each other start better close together.
                shrink(point, side -> region.place(side, 0), context.random.logUniform(0.3, 1));
            }
            points[i] = region.variablesOf(point);
        }
        return Step.bestOf(points, then);
    }

    /**
     * Draws a point towards the origin, the lowest or highest corner, or any corner. Uniform points all lie at about the
     * same distance from these, so they miss a defined region such as Σx ≤ 1.
     */
    private void shrinkTowardsEdge(double[] point, int kind) {
        SplitMix64 random = context.random;
        int sharedEnd = 2 * random.below(2) - 1;
        IntToDoubleFunction anchor = switch (kind) {
            case 1 -> side -> origin[side];
            case 2 -> side -> region.place(side, sharedEnd);
            default -> side -> region.place(side, 2 * random.below(2) - 1);
        };
        shrink(point, anchor, random.logUniform(random.below(2) == 0 ? 0.1 / point.length : 1e-9, 1));
    }

    private static void shrink(double[] point, IntToDoubleFunction anchor, double factor) {
        for (int side = 0; side < point.length; side++) {
            double fixed = anchor.applyAsDouble(side);
            point[side] = fixed + factor * (point[side] - fixed);
        }
    }

    private boolean wasVisited(double[] point) {
        for (int i = 0; i < Math.min(visits, REMEMBERED); i++) {
            int side = 0;
            while (side < point.length && Math.abs(point[side] - visited[i][side]) < NEAR) {
                side++;
            }
            if (side == point.length) {
                return true;
            }
        }
        return false;
    }
}
