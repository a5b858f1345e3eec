package io.github.symdirect.internal.round;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * The values of the points evaluated so far, so that the objective is not asked twice. A value from here costs no
 * budget. Whether the cache is in use depends on counts alone, never on time, so every run has the same counts.
 *
 * <p>A point is known by a 64-bit hash, its <em>key</em>, so it takes the same memory in any dimension. Among a million
 * points, two share a key in one run of 37 million. Even then the best point and value are a true pair, because a
 * cached value never becomes the best one.
 *
 * <p>Nearly every look-up is for a new point, and reads one int of the table. fastutil's map takes three times the
 * memory there, and its cache misses cost more than all the rest of an evaluation's look-up.
 */
public final class EvaluationCache {
    /**
     * In evaluations: the default budget. A longer run mostly has a cheap objective, and a table beyond the processor's cache
     * would double the cost of an evaluation in {@code bench targets engine}.
     */
    private static final int USUAL_LIFETIME = 100_000;
    /** A point takes 24 bytes; the rest is room for growth. */
    private static final int BYTES_PER_POINT = 48;

    private static final int FIRST_CAPACITY = 128;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final long lifetime;
    /** Open addressing, at most half full: a point's number plus one, or zero. */
    private int[] table = new int[0];

    // By the points' numbers. A value is NaN while the point waits for it.
    private long[] keys = new long[0];
    private double[] values = new double[0];
    private int size;

    private EvaluationCache(long lifetime) {
        this.lifetime = lifetime;
    }

    /** Returns the cache for a run. A batch is a sign of a costly objective, and filling it exactly needs the cache. */
    public static EvaluationCache forBatch(int batch) {
        return new EvaluationCache(batch > 1 ? Long.MAX_VALUE : USUAL_LIFETIME);
    }

    /** Returns a cache that is never used. */
    public static EvaluationCache unused() {
        return new EvaluationCache(0);
    }

    /** Returns the memory that counts against the run's limit: what it takes beyond a few megabytes. */
    public long bytes() {
        return (long) BYTES_PER_POINT * Math.max(0, size - USUAL_LIFETIME);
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

    int size() {
        return size;
    }

    /** Returns whether the cache is still in use, and frees its memory if not. */
    boolean isUsedAfter(long evaluations) {
        if (evaluations >= lifetime && size > 0) {
            size = 0;
            resize(0);
        }
        return evaluations < lifetime;
    }

    boolean contains(long key) {
        return size > 0 && table[placeOf(key)] > 0;
    }

    /** Returns the number of a point. A new one gets the next number, which is the size so far. */
    int numberOf(long key) {
        if (size == keys.length) {
            resize(Math.max(FIRST_CAPACITY, size < USUAL_LIFETIME ? 4 * size : 2 * size));
        }
        int place = placeOf(key);
        if (table[place] == 0) {
            keys[size] = key;
            values[size] = Double.NaN;
            table[place] = ++size;
        }
        return table[place] - 1;
    }

    double get(int number) {
        return values[number];
    }

    void set(int number, double value) {
        values[number] = value;
    }

    /** Returns the key's place in the table, or the empty one where it belongs. */
    private int placeOf(long key) {
        int place = (int) key & (table.length - 1);
        while (table[place] > 0 && keys[table[place] - 1] != key) {
            place = (place + 1) & (table.length - 1);
        }
        return place;
    }

    private void resize(int capacity) {
        keys = Arrays.copyOf(keys, capacity);
        values = Arrays.copyOf(values, capacity);
        table = new int[2 * capacity];
        for (int number = 0; number < size; number++) {
            table[placeOf(keys[number])] = number + 1;
        }
    }
}
