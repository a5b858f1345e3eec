package io.github.symdirect.internal.round;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.function.Consumer;

/**
 * The values of the points evaluated so far, so that the objective is not asked twice. A value from here costs no
 * budget.
 *
 * <p>A point is known by a 64-bit hash, so it takes the same memory in any dimension. Among a million points, two share
 * a hash in one run of 37 million. That cannot make a result wrong: a cached value never becomes the best one.
 */
public final class EvaluationCache {
    private final long lifetime;
    private final Consumer<double[]> snap;
    private final Long2DoubleOpenHashMap values = new Long2DoubleOpenHashMap();

    /**
     * Makes an empty cache.
     *
     * @param lifetime the cache is used until the search has sampled this many points; 0 for never
     * @param snap changes a sorted point to the one that the evaluator really evaluates, for example by rounding
     *     integer variables; it must be thread-safe
     */
    public EvaluationCache(long lifetime, Consumer<double[]> snap) {
        this.lifetime = lifetime;
        this.snap = snap;
        values.defaultReturnValue(Double.NaN);
    }

    /** Returns a cache that is never used. */
    public static EvaluationCache none() {
        return new EvaluationCache(0, point -> {});
    }

    /** Returns how many distinct points have a value. */
    public int size() {
        return values.size();
    }

    /** Stores the value of a sorted point, and overwrites the array. */
    public void put(double[] point, double value) {
        put(keyOf(point), value);
    }

    boolean isUsedAfter(long samples) {
        return samples < lifetime;
    }

    /** Overwrites the array. */
    long keyOf(double[] point) {
        snap.accept(point);
        long key = point.length;
        for (double coordinate : point) {
            // Adding zero turns −0.0 into 0.0.
            key = HashCommon.murmurHash3(key + Double.doubleToRawLongBits(coordinate + 0.0));
        }
        return key;
    }

    /** Returns NaN if the point is new. */
    double get(long key) {
        return values.get(key);
    }

    void put(long key, double value) {
        values.put(key, value);
    }
}
