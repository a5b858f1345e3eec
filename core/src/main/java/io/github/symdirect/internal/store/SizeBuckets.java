package io.github.symdirect.internal.store;

import io.github.symdirect.internal.geometry.SortedRegion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The current boxes by size; a higher bucket number means a smaller box. An <em>entry</em> is a box's row in the store
 * with its place against Δ in the low bit.
 *
 * <p>The buckets are dealt in turn to {@link #SHARDS} shards, which share no memory. Tasks may call {@link #addToOpen},
 * {@link #leastValue} and {@link #removeLeast} at once if each keeps to its own shard. All else is for the search's own
 * thread. A bucket stays one heap, since several heaps for each made one thread slower.
 */
public final class SizeBuckets {
    /** More would shorten no round, since the largest boxes alone keep one task busy for a third of the work. */
    public static final int SHARDS = 16;

    private final IntToDoubleFunction sizeOfBucket;
    private final int retiredBucket;
    private final boolean usedByTasks;
    /** The pages that heaps recycle: a stack for each shard, or one for all if no tasks will use them at once. */
    private final List<ArrayDeque<Pile.Page>> sparePages = new ArrayList<>();

    private BoxHeap[] heaps = new BoxHeap[0];
    private double[] sizes = new double[0];
    /** Each heap's least value, or NaN if it is empty. Finding the hull reads this array and none of the heaps. */
    private double[] leastValues = new double[0];

    private int largest;
    private int smallest = -1;

    /** Makes empty buckets. Boxes from {@code retiredBucket} on are too small to divide. */
    public SizeBuckets(IntToDoubleFunction sizeOfBucket, int retiredBucket, boolean usedByTasks) {
        this.usedByTasks = usedByTasks;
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

    public static int shardOf(int bucket) {
        return bucket & (SHARDS - 1);
    }

    /** Adds a box, whose value is not NaN. */
    public void add(int bucket, double value, int entry) {
        if (bucket < largest || bucket > smallest) {
            open(bucket);
        }
        addToOpen(bucket, value, entry);
    }

    /** Announces that a bucket is about to get a box. This also opens all buckets between it and other open ones. */
    public void open(int bucket) {
        largest = Math.min(largest, bucket);
        if (bucket >= heaps.length) {
            heaps = Arrays.copyOf(heaps, 2 * bucket + 16);
            sizes = Arrays.copyOf(sizes, heaps.length);
            leastValues = Arrays.copyOf(leastValues, heaps.length);
        }
        for (int next = smallest + 1; next <= bucket; next++) {
            int stack = usedByTasks ? shardOf(next) : 0;
            if (stack == sparePages.size()) {
                sparePages.add(new ArrayDeque<>());
            }
            heaps[next] = new BoxHeap(sparePages.get(stack));
            sizes[next] = sizeOfBucket.applyAsDouble(next);
            leastValues[next] = Double.NaN;
            smallest = next;
        }
    }

    /** Adds a box to a bucket that is {@linkplain #open open}. */
    public void addToOpen(int bucket, double value, int entry) {
        heaps[bucket].add(value, entry);
        if (!(leastValues[bucket] <= value)) {
            // Adding zero turns −0.0 into 0.0, as the heap does.
            leastValues[bucket] = value + 0.0;
        }
    }

    /** Returns the first bucket that holds a box, or one past {@link #smallest()}. */
    public int largest() {
        while (largest <= smallest && isEmpty(largest)) {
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

    /** Returns the size of a bucket's boxes. */
    public double size(int bucket) {
        return sizes[bucket];
    }

    /** Returns how many boxes a bucket holds. */
    public int count(int bucket) {
        return heaps[bucket].size();
    }

    public boolean isEmpty(int bucket) {
        return Double.isNaN(leastValues[bucket]);
    }

    /** Returns the least value in a bucket, or NaN if it is empty. */
    public double leastValue(int bucket) {
        return leastValues[bucket];
    }

    /** Returns the entry of the best box in a bucket that is not empty. */
    public int leastEntry(int bucket) {
        return heaps[bucket].leastEntry();
    }

    /** Removes the best box of a bucket and returns its entry. */
    public int removeLeast(int bucket) {
        BoxHeap heap = heaps[bucket];
        int entry = heap.leastEntry();
        heap.removeLeast();
        leastValues[bucket] = heap.size() > 0 ? heap.leastValue() : Double.NaN;
        return entry;
    }

    /** Returns a bucket's heap, for reading only. */
    public BoxHeap heap(int bucket) {
        return heaps[bucket];
    }
}
