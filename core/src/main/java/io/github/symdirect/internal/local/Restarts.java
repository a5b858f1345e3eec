package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.local.descent.Region;
import io.github.symdirect.internal.local.descent.Structure;
import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.sample.Step;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** Starts for descents that owe nothing to the best point: random points, and the origin. */
final class Restarts {
    // bench solutions chose the first two.
    /** A descent starts from the best of this many points, and among blocks of one more for every two sides. */
    private static final int CANDIDATES = 4;
    /** The least share of the bounds into which random blocks are drawn together. */
    private static final double MIN_CLUSTER = 0.3;
    /** Keeps the candidates within 2 MB. */
    private static final int MAX_COORDINATES = 1 << 18;
    /** Bounds are wide if the extent around the origin is a smaller share of them. */
    private static final double WIDE = 0.1;
    /** The smallest defined region that is looked for, as a share of the bounds. */
    private static final double MIN_REGION = 1e-9;

    private final SearchContext context;
    private final Region region;

    /** The point of the bounds that is nearest to 0. */
    private final double[] origin;

    private final double extentAtOrigin;

    Restarts(SearchContext context) {
        this.context = context;
        region = context.region;
        origin = new double[context.sides];
        Arrays.setAll(origin, side -> region.clamp(side, 0));
        extentAtOrigin = context.region.extent(origin);
    }

    /** Returns whether the bounds are so wide that they may stand for none, and a solution near 0 be lost in them. */
    boolean hasWideBounds() {
        return extentAtOrigin < WIDE;
    }

    Step atOrigin(Function<Iterate, Step> then) {
        return context.region.bestOf(new double[][] {origin}, then);
    }

    /** Hands on the best of a few random points. */
    Step atRandom(Function<Iterate, Step> then) {
        boolean lost = context.bestValue() == Double.POSITIVE_INFINITY;
        boolean blocks = context.structure == Structure.BLOCKS;
        int more = blocks ? Math.min(context.sides / 2, MAX_COORDINATES / context.sides) : 0;
        double[][] points = new double[CANDIDATES + more][];
        for (int i = 0; i < points.length; i++) {
            double[] point = new double[context.sides];
            for (int side = 0; side < point.length; side++) {
                point[side] = region.place(side, context.random.unit());
            }
            // The kinds of candidate take turns, and the first is uniform.
            if (lost && i % CANDIDATES > 0) {
                shrinkTowardsEdge(point, i % CANDIDATES);
            } else if (hasWideBounds() && i % CANDIDATES == 1) {
                shrink(
                        point,
                        side -> origin[side],
                        context.random.logUniform(extentAtOrigin / Region.EXTENT_PER_SIZE, 1));
            } else if (blocks && i % 2 == 1) {
                // Blocks that attract each other start better close together.
                shrink(point, side -> region.place(side, 0), context.random.logUniform(MIN_CLUSTER, 1));
            }
            points[i] = region.variablesOf(point);
        }
        return context.region.bestOf(points, then);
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
        // Half the draws are for regions about as large as a simplex, and half for any.
        shrink(point, anchor, random.logUniform(random.below(2) == 0 ? 0.1 / point.length : MIN_REGION, 1));
    }

    private static void shrink(double[] point, IntToDoubleFunction anchor, double factor) {
        for (int side = 0; side < point.length; side++) {
            double fixed = anchor.applyAsDouble(side);
            point[side] = fixed + factor * (point[side] - fixed);
        }
    }
}
