package io.github.symdirect.internal.select;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.store.Shard;
import io.github.symdirect.internal.store.SizeBuckets;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Takes many boxes from each of several buckets, with one task for each shard. A shard gives its own best boxes, in
 * proportion to how many of the bucket's it holds and at least one. Boxes are spread over the shards without regard to
 * their values, so these are nearly the bucket's best, and always include the very best.
 */
final class ShardedTake implements Workers.Task {
    /** Taking a box from a heap costs about 150 ns, so fewer are not worth a hand-off. */
    private static final int LEAST_BOXES_TO_FORK = 200;

    private final SizeBuckets buckets;
    private final Round round;
    private final Workers workers;
    private final IntArrayList planned = new IntArrayList();
    /** Where the boxes of each planned bucket and each shard start in the round, and at last where they all end. */
    private final IntArrayList starts = new IntArrayList();

    ShardedTake(SizeBuckets buckets, Round round, Workers workers) {
        this.workers = workers;
        this.buckets = buckets;
        this.round = round;
    }

    /** Makes places in the round for about {@code wanted} boxes of a bucket that is not empty. */
    void plan(int bucket, long wanted) {
        planned.add(bucket);
        double share = Math.min(1, (double) wanted / buckets.count(bucket));
        for (int shard = 0; shard < buckets.shards(); shard++) {
            int count = buckets.shard(shard).count(bucket);
            starts.add(round.boxes);
            round.addBoxes(Math.min(count, Math.max(1, (int) (share * count + 0.5))));
        }
    }

    /** Fills the planned places. */
    void takePlanned() {
        starts.add(round.boxes);
        (round.boxes >= LEAST_BOXES_TO_FORK ? workers : Workers.sequential()).run(buckets.shards(), this);
        planned.clear();
        starts.clear();
    }

    @Override
    public void run(int number, int worker) {
        Shard shard = buckets.shard(number);
        for (int i = 0; i < planned.size(); i++) {
            int bucket = planned.getInt(i);
            int at = i * buckets.shards() + number;
            for (int box = starts.getInt(at); box < starts.getInt(at + 1); box++) {
                round.take(box, shard, bucket);
            }
        }
    }
}
