package io.github.symdirect.internal.store;

import io.github.symdirect.internal.geometry.SortedRegion;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The current boxes by size; a higher bucket number means a smaller box. An <em>entry</em> is a box's row in the store
 * with its place against Δ in the low bit. Only the owning thread touches the buckets.
 */
public final class SizeBuckets {
    private BoxHeap[] heaps = new BoxHeap[0];
    private double[] sizes = new double[0];
    private final ArrayDeque<Pile.Block> spareBlocks = new ArrayDeque<>();
    private final IntToDoubleFunction sizeOfBucket;
    private final int retiredBucket;
    private int largest;
    private int smallest = -1;

    public SizeBuckets(IntToDoubleFunction sizeOfBucket, int retiredBucket) {
        this.sizeOfBucket = sizeOfBucket;
        this.retiredBucket = retiredBucket;
    }

    public static int entry(int row, int position) {
        return row << 1 | position;
    }

    public static int row(int entry) {
        return entry >>> 1;
    }

    public static boolean isPartial(int entry) {
        return (entry & 1) == SortedRegion.PARTIAL;
    }

    public void add(int bucket, double value, int entry) {
        while (smallest < bucket) {
            open(smallest + 1);
        }
        if (bucket < largest) {
            largest = bucket;
        }
        heaps[bucket].add(value, entry);
    }

    /** Returns the first bucket that holds a box, or one past {@link #smallest()}. */
    public int largest() {
        while (largest <= smallest && heaps[largest].size() == 0) {
            largest++;
        }
        return largest;
    }

    /** Returns the last bucket that has ever held a box. */
    public int smallest() {
        return smallest;
    }

    /** Returns the last bucket whose boxes can be divided; those at the finest level are retired. */
    public int smallestDivisible() {
        return Math.min(smallest, retiredBucket - 1);
    }

    public BoxHeap heap(int bucket) {
        return heaps[bucket];
    }

    public double size(int bucket) {
        return sizes[bucket];
    }

    private void open(int bucket) {
        if (bucket == heaps.length) {
            heaps = Arrays.copyOf(heaps, 2 * bucket + 16);
            sizes = Arrays.copyOf(sizes, heaps.length);
        }
        heaps[bucket] = new BoxHeap(spareBlocks);
        sizes[bucket] = sizeOfBucket.applyAsDouble(bucket);
        smallest = bucket;
    }
}
