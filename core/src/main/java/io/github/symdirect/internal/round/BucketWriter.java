package io.github.symdirect.internal.round;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.Arrays;

/**
 * Puts the children of divided boxes into the buckets, counts them, and frees the rows of those outside Δ. Either the
 * owning thread files box by box, or one task for each shard picks that shard's children from the whole round. Both
 * leave the same heaps, counts and free rows.
 */
final class BucketWriter {
    /** What the boxes in a part of the round change. */
    private static final class Changes {
        long inside;
        long partial;
        long outside;
        int smallestBucket;
        int[] freedRows = new int[0];
        int freed;

        void makeRoom(int moreRows) {
            if (freed + moreRows > freedRows.length) {
                freedRows = Arrays.copyOf(freedRows, 2 * (freed + moreRows));
            }
        }
    }

    private final Round round;
    private final BoxStore store;
    private final SizeBuckets buckets;
    private final Tally tally;
    private final Changes whole = new Changes();
    private Changes[] parts = new Changes[0];

    BucketWriter(Round round, BoxStore store, SizeBuckets buckets, Tally tally) {
        this.round = round;
        this.store = store;
        this.buckets = buckets;
        this.tally = tally;
    }

    /** Files the children of a box, if it is divided and they are not filed yet. */
    void file(int box) {
        if (round.boxState[box] != Round.DIVIDED) {
            return;
        }
        round.boxState[box] = Round.FILED;
        int row = SizeBuckets.row(round.boxEntry[box]);
        file(row, round.middlePosition[box], round.middleBucket[box], round.boxValue[box]);
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            file(round.slotRow[slot], round.slotPosition[slot], round.slotBucket[slot], round.slotValue[slot]);
        }
    }

    /** Files what is left to file, and returns the undivided boxes to their buckets. */
    void endRound() {
        count(0, round.boxes, whole);
        apply(whole);
        for (int box = 0; box < round.boxes; box++) {
            file(box);
            if (!round.isDivided(box)) {
                putBack(box);
            }
        }
    }

    /** Files and ends a round in which every box was divided, and none filed. */
    void fileByShard(Workers workers) {
        if (parts.length == 0) {
            parts = new Changes[SizeBuckets.SHARDS];
            Arrays.setAll(parts, part -> new Changes());
        }
        workers.run(parts.length, (part, worker) -> {
            count(firstBoxOf(part), firstBoxOf(part + 1), parts[part]);
            parts[part].smallestBucket = smallestBucket(firstBoxOf(part), firstBoxOf(part + 1));
        });
        buckets.open(0);
        for (Changes part : parts) {
            apply(part);
            buckets.open(part.smallestBucket);
        }
        workers.run(SizeBuckets.SHARDS, (shard, worker) -> fileShard(shard));
    }

    private int firstBoxOf(int part) {
        return (int) ((long) round.boxes * part / parts.length);
    }

    private int smallestBucket(int fromBox, int toBox) {
        int smallest = 0;
        for (int box = fromBox; box < toBox; box++) {
            smallest = Math.max(smallest, bucketIfKept(round.middleBucket[box], round.middlePosition[box]));
        }
        for (int slot = round.firstSlot[fromBox]; slot < round.firstSlot[toBox]; slot++) {
            smallest = Math.max(smallest, bucketIfKept(round.slotBucket[slot], round.slotPosition[slot]));
        }
        return smallest;
    }

    /** Returns 0 for a child that is dropped. */
    private static int bucketIfKept(int bucket, byte position) {
        return bucket * (1 - (position >> 1));
    }

    private void fileShard(int shard) {
        for (int box = 0; box < round.boxes; box++) {
            int bucket = round.middleBucket[box];
            if (SizeBuckets.shardOf(bucket) == shard && round.middlePosition[box] != SortedRegion.OUTSIDE) {
                int entry = SizeBuckets.entry(SizeBuckets.row(round.boxEntry[box]), round.middlePosition[box]);
                buckets.addToOpen(bucket, round.boxValue[box], entry);
            }
        }
        int[] slotBucket = round.slotBucket;
        for (int slot = round.firstSlot[0], end = round.slots; slot < end; slot++) {
            if (SizeBuckets.shardOf(slotBucket[slot]) == shard && round.slotPosition[slot] != SortedRegion.OUTSIDE) {
                int entry = SizeBuckets.entry(round.slotRow[slot], round.slotPosition[slot]);
                buckets.addToOpen(slotBucket[slot], round.slotValue[slot], entry);
            }
        }
    }

    private void file(int row, byte position, int bucket, double value) {
        if (position != SortedRegion.OUTSIDE) {
            buckets.add(bucket, value, SizeBuckets.entry(row, position));
        }
    }

    private void putBack(int box) {
        buckets.add(round.boxBucket[box], round.boxValue[box], round.boxEntry[box]);
        store.release(round.slotRow, round.firstSlot[box], round.firstSlot[box + 1]);
    }

    private void apply(Changes changes) {
        tally.inside += changes.inside;
        tally.partial += changes.partial;
        tally.outside += changes.outside;
        store.release(changes.freedRows, 0, changes.freed);
    }

    private void count(int fromBox, int toBox, Changes changes) {
        changes.inside = 0;
        changes.partial = 0;
        changes.outside = 0;
        changes.freed = 0;
        for (int box = fromBox; box < toBox; box++) {
            if (round.isDivided(box)) {
                count(box, changes);
            }
        }
    }

    /** Positions come at random, so this does arithmetic on them and does not branch: OUTSIDE is the second bit. */
    private void count(int box, Changes changes) {
        int children = 2 * round.boxCuts[box] + 1;
        if (!SizeBuckets.isPartial(round.boxEntry[box])) {
            changes.inside += children - 1;
            return;
        }
        changes.makeRoom(children);
        int[] rows = changes.freedRows;
        int partial = round.middlePosition[box] & SortedRegion.PARTIAL;
        rows[changes.freed] = SizeBuckets.row(round.boxEntry[box]);
        int freed = changes.freed + (round.middlePosition[box] >> 1);
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            partial += round.slotPosition[slot] & SortedRegion.PARTIAL;
            rows[freed] = round.slotRow[slot];
            freed += round.slotPosition[slot] >> 1;
        }
        int kept = 1 + round.firstSlot[box + 1] - round.firstSlot[box] - (freed - changes.freed);
        changes.freed = freed;
        changes.inside += kept - partial;
        changes.partial += partial - 1;
        changes.outside += children - kept;
    }
}
