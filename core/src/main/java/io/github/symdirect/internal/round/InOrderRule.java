package io.github.symdirect.internal.round;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;

/**
 * The default preset's rule: cut the longest sides in the order of their numbers, as many at a time as selection asks
 * for, so a bucket's number tells the shape of its boxes.
 *
 * <p>Cutting in this order keeps every centre in Δ, given one more step. When a side takes its lower third, the ordered
 * sides after it that had the same interval can lie in that third only, and are cut with it for free. So no evaluation
 * goes to a box that is dropped, or to the mirror image of another box's centre.
 */
final class InOrderRule extends DivisionRule {
    InOrderRule(Domain domain, BoxStore store) {
        super(domain, store, true);
    }

    @Override
    public boolean readsBoxesToLayOut() {
        return false;
    }

    @Override
    public void layOut(Round round, int box, int wantedCuts) {
        int cuts = Math.min(wantedCuts, sides - firstUncut(round, box));
        round.addSlots(2 * cuts);
        round.endBox(box, cuts);
    }

    /** A box's slots are the upper and the lower third of its first uncut side, then those of the next, and so on. */
    @Override
    void sample(Round round, int from, int to) {
        int box = round.findBox(from);
        round.prefetch(box, round.findBox(to - 1) + 1);
        for (int slot = from; slot < to; box++) {
            int first = firstUncut(round, box);
            for (int end = Math.min(to, round.firstSlot[box + 1]); slot < end; slot++) {
                int child = slot - round.firstSlot[box];
                round.setCut(slot, box, first + (child >> 1), 1 - 2 * (child & 1));
                sampleChild(round, box, slot, first);
            }
        }
    }

    private void sampleChild(Round round, int box, int slot, int first) {
        int side = round.side(slot);
        int which = round.which(slot);
        int parent = SizeBuckets.row(round.boxEntry[box]);
        int checked = sidesToCheck(round, box);
        if (which > 0 && !SortedRegion.keepsUpperThird(store.chunk(parent), store.offset(parent), checked, side)) {
            round.skip(slot);
            return;
        }
        store.copy(store.chunk(parent), store.offset(parent), round.slotRow[slot]);
        long[] cells = store.chunk(round.slotRow[slot]);
        int offset = store.offset(round.slotRow[slot]);
        cells[offset + side] = Cell.third(cells[offset + side], which);
        keepMiddles(cells, offset + first, offset + side);
        int next = side + 1;
        while (which < 0 && next < ordered && Cell.third(cells[offset + next], -1) == cells[offset + side]) {
            cells[offset + next++] = cells[offset + side];
        }
        round.slotBucket[slot] = round.boxBucket[box] + next - first;
        round.slotPosition[slot] = SortedRegion.position(cells, offset, checked);
    }

    @Override
    void centreOf(Round round, int slot, double[] point) {
        domain.centreOf(store.chunk(round.slotRow[slot]), store.offset(round.slotRow[slot]), point);
        if (domain.blockSize > 1) {
            domain.sort(point);
        }
    }

    @Override
    public double distanceToParent(Round round, int slot) {
        int parent = round.parentRow(slot);
        int child = round.slotRow[slot];
        double distance = 0;
        for (int side = 0; side < sides; side++) {
            double apart = Cell.centre(store.chunk(parent)[store.offset(parent) + side])
                    - Cell.centre(store.chunk(child)[store.offset(child) + side]);
            distance = apart == 0 ? distance : StrictMath.hypot(distance, apart * domain.halfWidth(side));
        }
        return distance;
    }

    @Override
    public void finish(Round round, int box) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] cells = store.chunk(row);
        int offset = store.offset(row);
        int first = round.side(round.firstSlot[box]);
        int cuts = round.boxCuts[box];
        keepMiddles(cells, offset + first, offset + first + cuts);
        round.middleBucket[box] = round.boxBucket[box] + cuts;
        round.middlePosition[box] = SortedRegion.position(cells, offset, sidesToCheck(round, box));
    }

    private int firstUncut(Round round, int box) {
        return round.boxBucket[box] % sides;
    }

    private static void keepMiddles(long[] cells, int from, int to) {
        for (int at = from; at < to; at++) {
            cells[at] = Cell.middleThird(cells[at]);
        }
    }

    @Override
    public double widestRadius(int bucket) {
        return domain.radius(side -> level(bucket) + (side < bucket % sides ? 1 : 0));
    }
}
