package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.local.descent.Structure;
import io.github.symdirect.internal.local.descent.Termination;
import io.github.symdirect.internal.sample.Step;
import java.util.function.Consumer;

/**
 * Monotonic basin hopping: it changes its current local minimum, descends, and keeps the result if that is lower. After
 * many failures in a row it starts again from a random point. Hops that run side by side share the current minimum.
 */
final class BasinHopping {
    // bench solutions chose these.
    /** A hop descends from the best of this many changes. */
    private static final int CANDIDATES = 4;
    /** Hopping starts anew after this many failures in a row for each block. */
    private static final int FAILURES_PER_BLOCK = 5;
    // The range of a shake, as a share of the distance between blocks or else of the extent.
    private static final double MIN_SHAKE = 0.1;
    private static final double MAX_SHAKE = 0.5;
    /** Where a move settles among its neighbours, only this share of the gains is followed by a whole descent. */
    private static final double WHOLE_DESCENTS = 0.2;

    private final SearchContext context;
    private final Restarts restarts;
    private Iterate current;
    /** The best value of the search when it was last taken as the current one. */
    private double adopted = Double.POSITIVE_INFINITY;

    private int failures;

    BasinHopping(SearchContext context, Restarts restarts) {
        this.context = context;
        this.restarts = restarts;
        current = context.best();
    }

    /** Hops by moving one block, or without symmetry one coordinate, to another place. */
    Step relocate() {
        if (isStuck()) {
            return startAgain();
        }
        if (context.structure == Structure.NONE) {
            return bestOfChanges(this::redrawOne);
        }
        BlockMoves moves = new BlockMoves(context, current.point());
        return moves.relocate(start -> moves.settlesNeighbours()
                        && (start.value() >= current.value() || context.random.uniform() > WHOLE_DESCENTS)
                ? land(start)
                : descend(start));
    }

    /** Hops by moving all coordinates a little. */
    Step shake() {
        if (isStuck()) {
            return startAgain();
        }
        double length = context.structure == Structure.BLOCKS
                ? new BlockMoves(context, current.point()).spacing()
                : context.region.extent(current.point());
        double spread = length * context.random.logUniform(MIN_SHAKE, MAX_SHAKE);
        Consumer<double[]> shake = point -> {
            for (int side = 0; side < point.length; side++) {
                point[side] = context.region.reflect(side, point[side] + spread * context.random.normal());
            }
        };
        return bestOfChanges(shake);
    }

    /** Takes up a new best point, if another method has found one, and returns whether hops have long failed. */
    private boolean isStuck() {
        if (context.isLowerMinimum(adopted, context.bestValue())) {
            adopted = context.bestValue();
            current = context.best();
            failures = 0;
        }
        return context.structure != Structure.NONE && failures > FAILURES_PER_BLOCK * context.blocks;
    }

    private Step startAgain() {
        failures = 0;
        Termination termination = Termination.beating(() -> Double.POSITIVE_INFINITY, context.bestValue());
        return restarts.atRandom(start -> context.descents.run(start, termination, end -> {
            current = end.isDefined() ? end : current;
            failures = 0;
            return Step.END;
        }));
    }

    private Step bestOfChanges(Consumer<double[]> change) {
        double[][] points = new double[CANDIDATES][];
        for (int i = 0; i < points.length; i++) {
            points[i] = current.point().clone();
            change.accept(points[i]);
        }
        return context.region.bestOf(points, start -> descend(start));
    }

    private void redrawOne(double[] point) {
        int side = context.random.below(point.length);
        point[side] = context.region.place(side, context.random.unit());
    }

    private Step descend(Iterate start) {
        return context.descents.run(
                start, Termination.beating(() -> current.value(), context.record()), end -> land(end));
    }

    private Step land(Iterate end) {
        failures = context.isLowerMinimum(current.value(), end.value()) ? 0 : failures + 1;
        if (end.value() < current.value()) {
            current = new Iterate(context.region.variablesOf(end.point()), end.value());
        }
        return Step.END;
    }
}
