package io.github.symdirect.internal.round;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.Shard;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Puts the children of divided boxes into the buckets, counts them, and frees the rows of those outside Δ. The round's
 * boxes are dealt to the shards in short runs, so one task for each shard can do all of this.
 */
final class Filing implements Workers.Task {
    /** What one shard's boxes of a round change. */
    private static final class Changes {
        long inside;
        long partial;
        long outside;
        int[] freedRows = new int[0];
        int freed;

        void makeRoom(int moreRows) {
            if (freed + moreRows > freedRows.length) {
                freedRows = Arrays.copyOf(freedRows, 2 * (freed + moreRows));
            }
        }
    }

    /** Runs of this many boxes keep a task's reads of the round's arrays together. */
    private static final int RUN = 16;

    private final Round round;
    private final BoxStore store;
    private final SizeBuckets buckets;
    private final Tally tally;
    private final List<Changes> changes = new ArrayList<>();
    private boolean filed;

    Filing(Round round, BoxStore store, SizeBuckets buckets, Tally tally) {
        this.round = round;
        this.store = store;
        this.buckets = buckets;
        this.tally = tally;
    }

    /** Files the children of one divided box. */
    void file(int box) {
        Shard shard = shardOf(box);
        int row = SizeBuckets.row(round.boxEntry[box]);
        file(shard, row, round.middlePosition[box], round.middleBucket[box], round.boxValue[box]);
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            file(shard, round.slotRow[slot], round.slotPosition[slot], round.slotBucket[slot], round.slotValue[slot]);
        }
    }

    /** Counts the children of the round's divided boxes, and files them unless {@link #file} already has. */
    void endRound(Workers workers, boolean alreadyFiled) {
        filed = alreadyFiled;
        while (changes.size() < buckets.shards()) {
            changes.add(new Changes());
        }
        int tasks = Math.min(buckets.shards(), (round.boxes + RUN - 1) / RUN);
        workers.run(tasks, this);
        for (int task = 0; task < tasks; task++) {
            Changes its = changes.get(task);
            tally.inside += its.inside;
            tally.partial += its.partial;
            tally.outside += its.outside;
            store.release(its.freedRows, its.freed);
        }
    }

    @Override
    public void run(int task, int worker) {
        Changes its = changes.get(task);
        its.inside = 0;
        its.partial = 0;
        its.outside = 0;
        its.freed = 0;
        for (int first = task * RUN; first < round.boxes; first += buckets.shards() * RUN) {
            for (int box = first; box < Math.min(first + RUN, round.boxes); box++) {
                if (!round.divided[box]) {
                    putBack(box, its);
                    continue;
                } else if (!filed) {
                    file(box);
                }
                count(box, its);
            }
        }
    }

    /** Each round starts at another shard, or narrow rounds would feed only the first few. */
    private Shard shardOf(int box) {
        return buckets.shard(box / RUN + (int) tally.iterations);
    }

    private void putBack(int box, Changes its) {
        shardOf(box).add(round.boxBucket[box], round.boxValue[box], round.boxEntry[box]);
        its.makeRoom(round.firstSlot[box + 1] - round.firstSlot[box]);
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            its.freedRows[its.freed++] = round.slotRow[slot];
        }
    }

    private static void file(Shard shard, int row, byte position, int bucket, double value) {
        if (position != SortedRegion.OUTSIDE) {
            shard.add(bucket, value, SizeBuckets.entry(row, position));
        }
    }

    /** Positions come at random, so this does arithmetic on them and does not branch: OUTSIDE is the second bit. */
    private void count(int box, Changes its) {
        int children = 2 * round.boxCuts[box] + 1;
        if (!SizeBuckets.isPartial(round.boxEntry[box])) {
            its.inside += children - 1;
            return;
        }
        its.makeRoom(children);
        int[] rows = its.freedRows;
        int partial = round.middlePosition[box] & SortedRegion.PARTIAL;
        rows[its.freed] = SizeBuckets.row(round.boxEntry[box]);
        int freed = its.freed + (round.middlePosition[box] >> 1);
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            partial += round.slotPosition[slot] & SortedRegion.PARTIAL;
            rows[freed] = round.slotRow[slot];
            freed += round.slotPosition[slot] >> 1;
        }
        int kept = 1 + round.firstSlot[box + 1] - round.firstSlot[box] - (freed - its.freed);
        its.freed = freed;
        its.inside += kept - partial;
        its.partial += partial - 1;
        its.outside += children - kept;
    }
}
