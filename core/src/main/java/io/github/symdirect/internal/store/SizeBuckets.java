package io.github.symdirect.internal.store;

import io.github.symdirect.internal.geometry.SortedRegion;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The current boxes by size; a higher bucket number means a smaller box. An <em>entry</em> is a box's row in the store
 * with its place against Δ in the low bit.
 *
 * <p>The boxes start in one {@link Shard}, and a long run spreads them over several. Tasks may work on different shards
 * at once. Everything else here is for the search's own thread, while no task runs.
 */
public final class SizeBuckets {
    private final IntToDoubleFunction sizeOfBucket;
    private final int retiredBucket;
    private final DoubleArrayList sizes = new DoubleArrayList();
    private Shard[] shards = {new Shard()};

    /** Makes empty buckets. Boxes from {@code retiredBucket} on are too small to divide. */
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

    /** Returns the number of shards, which is a power of two. */
    public int shards() {
        return shards.length;
    }

    /** Returns a shard; numbers past the last wrap round. */
    public Shard shard(int number) {
        return shards[number & (shards.length - 1)];
    }

    /** Adds empty shards until there are {@code count}, a power of two. */
    public void addShards(int count) {
        int old = shards.length;
        shards = Arrays.copyOf(shards, count);
        for (int number = old; number < count; number++) {
            shards[number] = new Shard();
        }
    }

    /** Returns the first bucket that holds a box, or one past {@link #smallest()}. */
    public int largest() {
        int largest = smallest() + 1;
        for (Shard shard : shards) {
            largest = Math.min(largest, shard.largest());
        }
        return largest;
    }

    /** Returns the last bucket that has ever held a box. */
    public int smallest() {
        int smallest = -1;
        for (Shard shard : shards) {
            smallest = Math.max(smallest, shard.smallest());
        }
        return smallest;
    }

    /** Returns the last bucket whose boxes can be divided; those at the finest level are retired. */
    public int smallestDivisible() {
        return Math.min(smallest(), retiredBucket - 1);
    }

    /** Returns the size of a bucket's boxes. */
    public double size(int bucket) {
        while (sizes.size() <= bucket) {
            sizes.add(sizeOfBucket.applyAsDouble(sizes.size()));
        }
        return sizes.getDouble(bucket);
    }

    /** Returns how many boxes a bucket holds. */
    public int count(int bucket) {
        int count = 0;
        for (Shard shard : shards) {
            count += shard.count(bucket);
        }
        return count;
    }

    /** Returns whether a bucket holds no box. */
    public boolean isEmpty(int bucket) {
        return Double.isNaN(leastValue(bucket));
    }

    /** Returns the least value in a bucket, or NaN if it is empty. */
    public double leastValue(int bucket) {
        return shardOfLeast(bucket).leastValue(bucket);
    }

    /** Returns the entry of the best box in a bucket that is not empty. */
    public int leastEntry(int bucket) {
        return shardOfLeast(bucket).heap(bucket).leastEntry();
    }

    /** Returns the first shard that holds a box with the bucket's least value, or any shard if it is empty. */
    public Shard shardOfLeast(int bucket) {
        Shard best = shards[0];
        double least = best.leastValue(bucket);
        for (int number = 1; number < shards.length; number++) {
            double value = shards[number].leastValue(bucket);
            if (value < least || Double.isNaN(least)) {
                best = shards[number];
                least = value;
            }
        }
        return best;
    }

    /** Returns the heap that holds a bucket's best box, or an empty one. */
    public BoxHeap heap(int bucket) {
        return Double.isNaN(leastValue(bucket)) ? EMPTY : shardOfLeast(bucket).heap(bucket);
    }

    private static final BoxHeap EMPTY = new BoxHeap(new ArrayDeque<>());

    /** Visits a bucket's boxes with a value below {@code limit}, in no particular order. */
    public void visitBelow(int bucket, double limit, BoxHeap.Visitor visitor) {
        for (Shard shard : shards) {
            if (shard.leastValue(bucket) < limit) {
                shard.heap(bucket).visitBelow(limit, visitor);
            }
        }
    }
}
