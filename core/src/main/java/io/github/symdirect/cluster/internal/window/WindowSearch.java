package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.internal.search.ShortSearch;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds the point from which a window's k-means steps start. {@code bench targets control} tries a random one. */
@FunctionalInterface
public interface WindowSearch {
    // Evaluations for each coordinate. Many short searches from different layouts beat a few long ones.
    int LEAST_EFFORT = 3;
    int MOST_EFFORT = 10;

    /** Returns a descending point of the unit cube where f is low, or null if f was defined nowhere. */
    double @Nullable [] minimize(int dimension, ToDoubleFunction<double[]> f, long budget, SplittableRandom random);

    /** A short run of SymDIRECT's box search, without local search. */
    static double @Nullable [] symDirect(
            int dimension, ToDoubleFunction<double[]> f, long budget, SplittableRandom random) {
        int effort = dimension * random.nextInt(LEAST_EFFORT, MOST_EFFORT + 1);
        return ShortSearch.minimize(dimension, f, Math.min(budget, effort));
    }
}
