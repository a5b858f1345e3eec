package io.github.symdirect.internal.evaluate;

import io.github.symdirect.internal.sample.Sample;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of the points evaluated so far, so that the objective is not asked twice. A value from here costs no
 * budget. Whether the cache is in use depends on counts alone, never on time, so every run has the same counts. It is the only
 * place where a point is recognised as repeated, and knows points as the objective sees them.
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
     * would double the cost of an evaluation in {@code bench speed engine}.
     */
    private static final int USUAL_LIFETIME = 100_000;
    /** A point takes 24 bytes; the rest is room for growth. */
    private static final int BYTES_PER_POINT = 48;

    private static final int FIRST_CAPACITY = 128;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** An archived sample and the headers of its arrays. */
    private static final int BYTES_PER_SAMPLE = 80;

    /** Whether it keeps whole samples beside the values. */
    public final boolean archives;

    private final long lifetime;
    /** Open addressing, at most half full: a point's number plus one, or zero. */
    private int[] table = new int[0];

    // By the points' numbers. A value is NaN while the point waits for it.
    private long[] keys = new long[0];
    private double[] values = new double[0];
    private Sample[] samples = new Sample[0];
    private int size;
    private int evaluated;
    private long sampleBytes;

    private EvaluationCache(long lifetime, boolean archives) {
        this.lifetime = lifetime;
        this.archives = archives;
    }

    /** Returns the cache for an objective that may be cheaper than a look-up. */
    public static EvaluationCache forFirstEvaluations() {
        return new EvaluationCache(USUAL_LIFETIME, false);
    }

    /** Returns a cache with which no point is ever evaluated twice. */
    public static EvaluationCache forWholeRun(boolean archives) {
        return new EvaluationCache(Long.MAX_VALUE, archives);
    }

    /** Returns a cache that is never used. */
    public static EvaluationCache unused() {
        return new EvaluationCache(0, false);
    }

    /** Returns the memory that counts against the run's limit: the samples, and what the rest takes beyond a few megabytes. */
    public long bytes() {
        return sampleBytes + (long) BYTES_PER_POINT * Math.max(0, size - USUAL_LIFETIME);
    }

    /** Adds a sample from before the run, unless its point is here already. */
    public void add(Sample sample) {
        int next = size;
        if (numberOf(keyOf(sample.x)) == next) {
            set(next, sample.merit(), sample);
        }
    }

    /** Returns the archived sample at a point, if there is one. */
    public @Nullable Sample find(double[] point) {
        int entry = size == 0 ? 0 : table[placeOf(keyOf(point))];
        return entry == 0 ? null : samples[entry - 1];
    }

    /** Returns the archived samples, oldest first, with null for a point that still waits for its value. */
    public List<Sample> samples() {
        return Arrays.asList(samples).subList(0, size);
    }

    /** Returns how many points have a value. */
    public int evaluated() {
        return evaluated;
    }

    public static long keyOf(double[] point) {
        long key = 0;
        long salt = 0;
        for (double coordinate : point) {
            salt += GOLDEN_RATIO;
            // Adding zero turns −0.0 into 0.0.
            key += HashCommon.murmurHash3(Double.doubleToRawLongBits(coordinate + 0.0) + salt);
        }
        return key;
    }

    public int size() {
        return size;
    }

    /** Returns whether the cache is still in use, and frees its memory if not. */
    public boolean isUsedAfter(long evaluations) {
        if (evaluations >= lifetime && size > 0) {
            size = 0;
            resize(0);
        }
        return evaluations < lifetime;
    }

    public boolean contains(long key) {
        return size > 0 && table[placeOf(key)] > 0;
    }

    /** Returns the number of a point. A new one gets the next number, which is the size so far. */
    public int numberOf(long key) {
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

    /** Returns a point's value, or NaN while it waits for one. */
    public double value(int number) {
        return values[number];
    }

    /** Returns the sample of a point that has a value, if the cache archives. */
    public Sample sample(int number) {
        return archives ? samples[number] : Sample.NONE;
    }

    /** Gives a point its value. The sample matters only if the cache archives. */
    public void set(int number, double value, Sample sample) {
        values[number] = value;
        evaluated++;
        if (archives) {
            samples[number] = sample;
            sampleBytes += BYTES_PER_SAMPLE + (long) Double.BYTES * (sample.x.length + sample.constraints.length);
        }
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
        samples = Arrays.copyOf(samples, archives ? capacity : 0);
        table = new int[2 * capacity];
        for (int number = 0; number < size; number++) {
            table[placeOf(keys[number])] = number + 1;
        }
    }
}
