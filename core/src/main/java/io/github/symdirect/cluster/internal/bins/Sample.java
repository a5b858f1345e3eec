package io.github.symdirect.cluster.internal.bins;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/** How many of a few values lie in each binade. */
final class Sample {
    private final double[] values;
    private final int[] counts = new int[Grid.BINADES];

    Sample(double[] values) {
        this.values = values;
        for (double value : values) {
            counts[Grid.binade(Grid.key(value))]++;
        }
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
