package io.github.symdirect.internal.search;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.evaluate.EvaluationCache;
import io.github.symdirect.internal.evaluate.Evaluator;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.sample.Variables;
import io.github.symdirect.internal.select.SelectionSettings;
import io.github.symdirect.internal.store.MemoryAllowance;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The default preset's box search on the sorted unit cube, for the many runs of a few dozen evaluations that clustering
 * makes. It leaves out what costs such a run more than it gives: the checks of the API, the stops and the cache.
 */
public final class ShortSearch {
    private static final SelectionSettings SELECTION =
            new SelectionSettings(Variant.IN_ORDER, 1e-4, 1e-4, 1, Double.NaN, Double.NaN);
    private static final Map<Integer, Variables> CUBES = new ConcurrentHashMap<>();

    private ShortSearch() {}

    /** Returns the best of that many descending points, or null if f was defined at none. */
    public static double @Nullable [] minimize(int dimension, ToDoubleFunction<double[]> f, long evaluations) {
        double[] point = new double[dimension];
        Evaluator evaluator = (points, from, to, worker) -> {
            for (int index = from; index < to; index++) {
                if (points.isWaiting(index)) {
                    points.pointOf(index, point);
                    points.setValue(index, f.applyAsDouble(point));
                }
            }
            return true;
        };
        Tally tally = new Tally(evaluations, Tally.UNLIMITED, null);
        Search search = new Search(
                CUBES.computeIfAbsent(dimension, ShortSearch::cube),
                SELECTION,
                evaluator,
                null,
                EvaluationCache.unused(),
                tally,
                Workers.sequential(),
                new MemoryAllowance(Integer.MAX_VALUE));
        search.run(run -> !Thread.currentThread().isInterrupted(), null, false, null);
        return tally.best.isDefined() ? tally.best.x : null;
    }

    private static Variables cube(int dimension) {
        double[] upper = new double[dimension];
        Arrays.fill(upper, 1);
        return new Variables(Domain.fullySymmetric(new double[dimension], upper));
    }
}
