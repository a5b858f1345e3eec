package io.github.symdirect.spark.internal;

import java.util.Iterator;
import java.util.function.BiConsumer;

/** Some thousands of rows in primitive arrays, with the missing ones counted and left out, and no negative zero. */
public final class Chunk {
    static final int CAPACITY = 2048;

    final double[] values = new double[CAPACITY];
    final double[] weights = new double[CAPACITY];
    int size;
    long skipped;

    /** Adds all the rows to the summary; {@code reader} calls {@link #put} with a row's numbers. */
    public static <R, S extends Summary<S>> S feed(Iterator<R> rows, BiConsumer<R, Chunk> reader, S summary) {
        Chunk chunk = new Chunk();
        while (rows.hasNext()) {
            chunk.size = 0;
            chunk.skipped = 0;
            while (chunk.size < CAPACITY && rows.hasNext()) {
                reader.accept(rows.next(), chunk);
            }
            summary.add(chunk);
        }
        return summary;
    }

    /** Takes one row, in which NaN stands for a missing number. */
    public void put(double value, double weight) {
        if (Double.isNaN(value) || Double.isNaN(weight)) {
            skipped++;
        } else {
            values[size] = value + 0.0;
            weights[size++] = weight;
        }
    }

    /** Returns, for each row, how many of the ascending {@code cuts} are less than its value. */
    int[] countBelow(double[] cuts) {
        // All the binary searches take each step together, so that their cache misses overlap.
        int[] counts = new int[size];
        for (int left = cuts.length; left > 0; left /= 2) {
            int step = left - left / 2;
            for (int i = 0; i < size; i++) {
                // The difference's sign bit spares a branch that could not be predicted.
                int below = (int) (Double.doubleToRawLongBits(cuts[counts[i] + step - 1] - values[i]) >> 63);
                counts[i] += step & below;
            }
        }
        return counts;
    }
}
