package io.github.symdirect.internal.store;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A part of the boxes, with a heap for each size bucket. Shards share nothing, so each can have a thread of its own. */
public final class Shard {
    private final ArrayDeque<Pile.Block> spareBlocks = new ArrayDeque<>();
    private @Nullable BoxHeap[] heaps = new BoxHeap[0];
    /** Each heap's least value, or NaN if it is empty. Finding the hull reads this array and none of the heaps. */
    private double[] leastValues = new double[0];

    private int largest;
    private int smallest = -1;

    Shard() {}

    /** Adds a box, whose value is not NaN. */
    public void add(int bucket, double value, int entry) {
        if (bucket > smallest) {
            open(bucket);
        }
        if (bucket < largest) {
            largest = bucket;
        }
        BoxHeap heap = heaps[bucket];
        if (heap == null) {
            heap = new BoxHeap(spareBlocks);
            heaps[bucket] = heap;
        }
        heap.add(value, entry);
        if (!(leastValues[bucket] <= value)) {
            // Adding zero turns −0.0 into 0.0, as the heap does.
            leastValues[bucket] = value + 0.0;
        }
    }

    /** Returns how many boxes of a bucket are here. */
    public int count(int bucket) {
        return Double.isNaN(leastValue(bucket)) ? 0 : heap(bucket).size();
    }

    /** Returns the least value in a bucket, or NaN if it has no box here. */
    public double leastValue(int bucket) {
        return bucket <= smallest ? leastValues[bucket] : Double.NaN;
    }

    /** Removes the best box of a bucket and returns its entry. */
    public int removeLeast(int bucket) {
        BoxHeap heap = heap(bucket);
        int entry = heap.leastEntry();
        heap.removeLeast();
        leastValues[bucket] = heap.size() > 0 ? heap.leastValue() : Double.NaN;
        return entry;
    }

    BoxHeap heap(int bucket) {
        return Objects.requireNonNull(heaps[bucket]);
    }

    /** Returns the first bucket that holds a box here, or {@link Integer#MAX_VALUE}. */
    int largest() {
        while (largest <= smallest && Double.isNaN(leastValues[largest])) {
            largest++;
        }
        return largest <= smallest ? largest : Integer.MAX_VALUE;
    }

    int smallest() {
        return smallest;
    }

    private void open(int bucket) {
        if (bucket >= heaps.length) {
            int length = heaps.length;
            heaps = Arrays.copyOf(heaps, 2 * bucket + 16);
            leastValues = Arrays.copyOf(leastValues, heaps.length);
            Arrays.fill(leastValues, length, heaps.length, Double.NaN);
        }
        smallest = bucket;
    }
}
