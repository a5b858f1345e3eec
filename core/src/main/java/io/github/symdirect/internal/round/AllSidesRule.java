package io.github.symdirect.internal.round;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;

/**
 * DIRECT's rule: sample along all longest sides, then cut them best value first, so good points get large boxes.
 *
 * <p>A <em>group</em> is a run of equal longest sides that symmetry exchanges, or else one longest side. Moving any side
 * of a group gives the same sorted point, so only the first goes up and the last down. The other upper thirds are sure
 * to be dropped and get no slot; the other lower ones are mirrored.
 */
final class AllSidesRule extends DivisionRule {
    /** Exchanging two of this many first sides gives the same sorted point. */
    private final int exchangeable;

    AllSidesRule(Domain domain, BoxStore store, boolean byDiagonal) {
        super(domain, store, byDiagonal);
        exchangeable = domain.blockSize == 1 ? ordered : 0;
    }

    @Override
    public boolean readsBoxesToLayOut() {
        return true;
    }

    /** Gives a slot to each outer third that overlaps Δ. */
    @Override
    public void layOut(Round round, int box, int wantedCuts) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] cells = store.chunk(row);
        int offset = store.offset(row);
        int level = level(round.boxBucket[box]);
        int checked = sidesToCheck(round, box);
        round.makeRoom(2 * sides);
        int cuts = 0;
        for (int side = 0; side < sides; side++) {
            long cell = cells[offset + side];
            if (Cell.level(cell) > level) {
                continue;
            }
            int first = side;
            while (side + 1 < exchangeable && cells[offset + side + 1] == cell) {
                side++;
            }
            cuts += side + 1 - first;
            long upper = Cell.third(cell, 1);
            long lower = Cell.third(cell, -1);
            int kept = SortedRegion.keptThirds(cells, offset, checked, side);
            boolean up = SortedRegion.contains(kept, 1);
            boolean down = SortedRegion.contains(kept, -1);
            // A group with nothing to sample still needs its turn to be cut.
            if (up || !down) {
                round.slotCell[round.addSlot(box, first, 1, up ? Round.WAITING : Round.SKIPPED)] = upper;
            }
            if (down) {
                for (int mirrored = first; mirrored < side; mirrored++) {
                    round.slotCell[round.addSlot(box, mirrored, -1, Round.MIRRORED)] = lower;
                }
                round.slotCell[round.addSlot(box, side, -1, Round.WAITING)] = lower;
            }
        }
        round.endBox(box, cuts);
    }

    /** A child counts as dropped until {@link #finish} keeps it, and only then gets its row written. */
    @Override
    void sample(Round round, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            round.slotValue[slot] = Double.POSITIVE_INFINITY;
            round.slotPosition[slot] = SortedRegion.OUTSIDE;
        }
    }

    @Override
    void centerOf(Round round, int slot, double[] point) {
        int parent = round.parentRow(slot);
        domain.centerOf(store.chunk(parent), store.offset(parent), point);
        domain.setCenter(round.side(slot), round.slotCell[slot], point);
        domain.sort(point);
    }

    @Override
    public double distanceToParent(Round round, int slot) {
        return 2 * (domain.halfWidth(round.side(slot)) * Cell.share(Cell.level(round.slotCell[slot])));
    }

    /** Narrows the parent's row side by side, and copies each pair of children from it on the way. */
    @Override
    public void finish(Round round, int box) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] cells = store.chunk(row);
        int offset = store.offset(row);
        int level = level(round.boxBucket[box]);
        int checked = sidesToCheck(round, box);
        int end = round.firstSlot[box + 1];
        int uncut = round.boxCuts[box];
        for (int rank = rankGroups(round, box); rank < end; rank++) {
            int slot = round.groupSlot[rank];
            int side = round.side(slot);
            long cell = cells[offset + side];
            do {
                int bucket = bucketOf(level, --uncut);
                int kept = SortedRegion.keptThirds(cells, offset, checked, side);
                for (; slot < end && round.side(slot) == side; slot++) {
                    if (SortedRegion.contains(kept, round.which(slot))) {
                        cells[offset + side] = round.slotCell[slot];
                        store.copy(cells, offset, round.slotRow[slot]);
                        round.slotBucket[slot] = bucket;
                        round.slotPosition[slot] = SortedRegion.position(cells, offset, checked);
                    }
                }
                // Even if the middle is dropped, its row must keep the center: the best point is read from it.
                cells[offset + side] = Cell.middleThird(cell);
                if (!SortedRegion.contains(kept, 0)) {
                    round.middlePosition[box] = SortedRegion.OUTSIDE;
                    return;
                }
            } while (++side < exchangeable && cells[offset + side] == cell);
        }
        round.middleBucket[box] = bucketOf(level, 0);
        round.middlePosition[box] = SortedRegion.position(cells, offset, checked);
    }

    @Override
    public double widestRadius(int bucket) {
        return domain.radius(side -> level(bucket));
    }

    /**
     * Gives mirrored slots their values, and sorts the groups by their best value into the end of the box's part of
     * {@code groupSlot}. Returns where they start.
     */
    private static int rankGroups(Round round, int box) {
        int[] groupSlot = round.groupSlot;
        double[] groupValue = round.groupValue;
        double[] values = round.slotValue;
        int first = round.firstSlot[box];
        int end = round.firstSlot[box + 1];
        int begin = end;
        for (int slot = end - 1; slot >= first; slot--) {
            double least = values[slot];
            if (round.which(slot) < 0) {
                while (slot > first && round.state[slot - 1] == Round.MIRRORED) {
                    values[--slot] = least;
                }
                if (slot > first && round.side(slot - 1) == round.side(slot)) {
                    least = Math.min(least, values[--slot]);
                }
            }
            int at = --begin;
            for (; at + 1 < end && groupValue[at + 1] < least; at++) {
                groupValue[at] = groupValue[at + 1];
                groupSlot[at] = groupSlot[at + 1];
            }
            groupValue[at] = least;
            groupSlot[at] = slot;
        }
        return begin;
    }

    /** Returns the bucket of a box that has this many sides left at the level, and the others at the next. */
    private int bucketOf(int level, int uncut) {
        if (bucketsPerLevel > 1) {
            return (level + 1) * sides - uncut;
        }
        return uncut == 0 ? level + 1 : level;
    }
}
