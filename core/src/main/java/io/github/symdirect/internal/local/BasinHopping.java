package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Goal;
import io.github.symdirect.internal.local.descent.Sample;
import io.github.symdirect.internal.local.descent.Step;
import io.github.symdirect.internal.local.descent.Structure;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Monotonic basin hopping: it changes its current local minimum, descends, and keeps the result if that is lower. After
 * many failures in a row it starts again from a random point. Hops that run side by side share the current minimum.
 */
final class BasinHopping {
    private static final int CANDIDATES = 4;
    /** Where a move settles among its neighbours, only this share of the gains is followed by a whole descent. */
    private static final double WHOLE_DESCENTS = 0.2;

    private final SearchContext context;
    private final Restarts restarts;
    private Sample current;
    /** The best value of the search when it was last taken as the current one. */
    private double adopted = Double.POSITIVE_INFINITY;

    private int failures;

    BasinHopping(SearchContext context, Restarts restarts) {
        this.context = context;
        this.restarts = restarts;
        current = context.best();
    }

    /** Hops by moving one block, or without symmetry one coordinate, to another place. */
    Step relocate(Function<Sample, Step> then) {
        if (isStuck()) {
            return startAgain(then);
        }
        if (context.structure == Structure.NONE) {
            return bestOfChanges(this::redrawOne, then);
        }
        BlockMoves moves = new BlockMoves(context, current.point());
        return moves.relocate(start -> moves.settlesNeighbours()
                        && (start.value() >= current.value() || context.random.uniform() > WHOLE_DESCENTS)
                ? land(start, then)
                : descend(start, then));
    }

    /** Hops by moving all coordinates a little. */
    Step shake(Function<Sample, Step> then) {
        if (isStuck()) {
            return startAgain(then);
        }
        double spread = context.structure == Structure.BLOCKS
                ? new BlockMoves(context, current.point()).spacing() * context.random.logUniform(0.1, 0.5)
                : context.region.extent(current.point()) * context.random.logUniform(0.05, 0.5);
        Consumer<double[]> shake = point -> {
            for (int side = 0; side < point.length; side++) {
                point[side] = context.region.reflect(side, point[side] + spread * context.random.normal());
            }
        };
        return bestOfChanges(shake, then);
    }

    /** Takes up a new best point, if another method has found one, and returns whether hops have long failed. */
    private boolean isStuck() {
        if (context.isRealGain(adopted, context.bestValue())) {
            adopted = context.bestValue();
            current = context.best();
            failures = 0;
        }
        return context.structure != Structure.NONE && failures > 10 + 4 * context.blocks;
    }

    private Step startAgain(Function<Sample, Step> then) {
        failures = 0;
        Goal goal = Goal.beating(() -> Double.POSITIVE_INFINITY, context.bestValue());
        return restarts.atRandom(start -> context.descents.run(start, goal, end -> {
            current = end.isDefined() ? end : current;
            failures = 0;
            return then.apply(end);
        }));
    }

    private Step bestOfChanges(Consumer<double[]> change, Function<Sample, Step> then) {
        double[][] points = new double[CANDIDATES][];
        for (int i = 0; i < points.length; i++) {
            points[i] = current.point().clone();
            change.accept(points[i]);
        }
        return Step.bestOf(points, start -> descend(start, then));
    }

    private void redrawOne(double[] point) {
        int side = context.random.below(point.length);
        point[side] = context.region.place(side, context.random.unit());
    }

    private Step descend(Sample start, Function<Sample, Step> then) {
        return context.descents.run(
                start, Goal.beating(() -> current.value(), context.record()), end -> land(end, then));
    }

    private Step land(Sample end, Function<Sample, Step> then) {
        failures = context.isRealGain(current.value(), end.value()) ? 0 : failures + 1;
        if (end.value() < current.value()) {
            current = new Sample(context.region.variablesOf(end.point()), end.value());
        }
        return then.apply(end);
    }
}
