package io.github.symdirect.cluster.internal.bins;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How many of a few values lie in each binade, and where. */
final class Sample {
    /** So many values are sorted to find the crowds. */
    private static final int SORTED = 1 << 10;

    /** A crowd leaves out one in so many of a binade's values at each end, and needs at least that many. */
    private static final int STRAY_SHARE = 32;

    /** The keys between which nearly all values of a binade lie. */
    record Crowd(long low, long high) {
        long width() {
            return high - low;
        }
    }

    private final @Nullable Crowd[] crowds = new Crowd[Grid.BINADES];
    private final double[] values;
    private final int[] counts = new int[Grid.BINADES];

    Sample(double[] values) {
        this.values = values;
        for (double value : values) {
            counts[Grid.binade(Grid.key(value))]++;
        }
        long[] keys = new long[Math.min(SORTED, values.length)];
        Arrays.setAll(keys, i -> Grid.key(values[(int) ((long) i * values.length / keys.length)]));
        Arrays.sort(keys);
        for (int from = 0, to = 0; from < keys.length; from = to) {
            int binade = Grid.binade(keys[from]);
            while (to < keys.length && Grid.binade(keys[to]) == binade) {
                to++;
            }
            int strays = (to - from) / STRAY_SHARE;
            // One repeated value says nothing of where the others lie, and the outermost binades hold no numbers.
            if (strays > 0 && keys[from + strays] < keys[to - 1 - strays] && binade % (Grid.BINADES - 1) != 0) {
                crowds[binade] = new Crowd(keys[from + strays], keys[to - 1 - strays]);
            }
        }
    }

    @Nullable
    Crowd crowd(int binade) {
        return crowds[binade];
    }

    int count(int binade) {
        return counts[binade];
    }

    int finite() {
        return values.length - counts[0] - counts[Grid.BINADES - 1];
    }

    /** Estimates the number of distinct values in the whole, by Chao's formula: from those seen once and twice. */
    double estimateDistinct() {
        LongOpenHashSet once = new LongOpenHashSet();
        LongOpenHashSet twice = new LongOpenHashSet();
        LongOpenHashSet thrice = new LongOpenHashSet();
        for (double value : values) {
            long key = Grid.key(value);
            if (!once.add(key) && !twice.add(key)) {
                thrice.add(key);
            }
        }
        double singles = once.size() - twice.size();
        return once.size() + singles * (singles - 1) / (2.0 * (twice.size() - thrice.size() + 1));
    }
}
