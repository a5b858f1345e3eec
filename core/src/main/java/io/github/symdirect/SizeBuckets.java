package io.github.symdirect;

import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * The current boxes by size; a higher bucket number means a smaller box. An <em>entry</em> is a box's row in the store
 * with its place against Δ in the low bit. Only the owning thread touches the buckets.
 */
final class SizeBuckets {
    private BoxHeap[] heaps = new BoxHeap[0];
    private double[] sizes = new double[0];
    private final ArrayDeque<Pile.Block> spareBlocks = new ArrayDeque<>();
    private final DivisionRule rule;
    private int largest;
    private int smallest = -1;

    SizeBuckets(DivisionRule rule) {
        this.rule = rule;
    }

    static int entry(int row, int position) {
        return row << 1 | position;
    }

    static int row(int entry) {
        return entry >>> 1;
    }

    static boolean isPartial(int entry) {
        return (entry & 1) == SortedRegion.PARTIAL;
    }

    void add(int bucket, double value, int entry) {
        while (smallest < bucket) {
            open(smallest + 1);
        }
        if (bucket < largest) {
            largest = bucket;
        }
        heaps[bucket].add(value, entry);
    }

    /** Returns the first bucket that holds a box, or one past {@link #smallest()}. */
    int largest() {
        while (largest <= smallest && heaps[largest].size() == 0) {
            largest++;
        }
        return largest;
    }

    /** Returns the last bucket that has ever held a box. */
    int smallest() {
        return smallest;
    }

    /** Returns the last bucket whose boxes can be divided; those at the finest level are retired. */
    int smallestDivisible() {
        return Math.min(smallest, rule.retiredBucket() - 1);
    }

    BoxHeap heap(int bucket) {
        return heaps[bucket];
    }

    double size(int bucket) {
        return sizes[bucket];
    }

    private void open(int bucket) {
        if (bucket == heaps.length) {
            heaps = Arrays.copyOf(heaps, 2 * bucket + 16);
            sizes = Arrays.copyOf(sizes, heaps.length);
        }
        heaps[bucket] = new BoxHeap(spareBlocks);
        sizes[bucket] = rule.size(bucket);
        smallest = bucket;
    }
}
