package io.github.symdirect.internal.round;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * The values of the points evaluated so far, so that the objective is not asked twice. A value from here costs no
 * budget. Whether the cache is in use depends on counts alone, never on time, so every run has the same counts.
 *
 * <p>A point is known by a 64-bit hash, so it takes the same memory in any dimension. Among a million points, two share
 * a hash in one run of 37 million. That cannot make a result wrong: a cached value never becomes the best one.
 */
public final class EvaluationCache {
    /**
     * Covers the default budget. A longer run mostly has a cheap objective, and a larger table would double the cost of
     * an evaluation in {@code bench targets engine}.
     */
    private static final int USUAL_LIFETIME = 1 << 17;
    /** An entry takes 20 bytes; the rest is room for growth. */
    private static final int BYTES_PER_POINT = 48;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap(128, 0.5f);
    /** By the points' numbers; NaN while a point waits for its value. */
    private final DoubleArrayList values = new DoubleArrayList();

    private final long lifetime;

    /** Makes an empty cache, for the whole run or for its start. */
    public EvaluationCache(boolean forWholeRun) {
        lifetime = forWholeRun ? Long.MAX_VALUE : USUAL_LIFETIME;
        numbers.defaultReturnValue(-1);
    }

    int size() {
        return values.size();
    }

    /** Returns the memory that counts against the run's limit: what it takes beyond a few megabytes. */
    public long bytes() {
        return (long) BYTES_PER_POINT * Math.max(0, size() - USUAL_LIFETIME);
    }

    /** Returns whether the cache is still in use, and frees its memory if not. */
    boolean isUsedAfter(long samples) {
        if (samples >= lifetime && !values.isEmpty()) {
            numbers.clear();
            numbers.trim();
            values.clear();
            values.trim();
        }
        return samples < lifetime;
    }

    static long keyOf(double[] point) {
        long key = 0;
        long salt = 0;
        for (double coordinate : point) {
            salt += GOLDEN_RATIO;
            // Adding zero turns −0.0 into 0.0.
            key += HashCommon.murmurHash3(Double.doubleToRawLongBits(coordinate + 0.0) + salt);
        }
        return key;
    }

    boolean contains(long key) {
        return numbers.containsKey(key);
    }

    /** Returns the number of a point. A new one gets the next number, which is the size so far. */
    int numberOf(long key) {
        int number = numbers.putIfAbsent(key, values.size());
        if (number >= 0) {
            return number;
        }
        values.add(Double.NaN);
        return values.size() - 1;
    }

    double get(int number) {
        return values.getDouble(number);
    }

    void set(int number, double value) {
        values.set(number, value);
    }
}
