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
 * <p>Cutting in this order keeps every center in Δ, given one more step. When a side takes its lower third, the ordered
 * sides after it that had the same interval can lie in that third only, and are cut with it for free. So no evaluation
 * goes to a box that is dropped, or to the mirror image of another box's center.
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
        int cuts = Math.min(wantedCuts, retiredBucket() - round.boxBucket[box]);
        round.addSlots(2 * cuts);
        round.endBox(box, cuts);
    }

    /** A box's slots are the upper and the lower third of its first uncut side, then those of the next, and so on. */
    @Override
    void sample(Round round, int from, int to) {
        int box = round.findBox(from);
        round.prefetch(box, round.findBox(to - 1) + 1);
        for (int slot = from; slot < to; box++) {
            int end = Math.min(to, round.firstSlot[box + 1]);
            sampleChildren(round, box, slot, end);
            slot = end;
        }
    }

    private void sampleChildren(Round round, int box, int from, int to) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] parent = store.chunk(row);
        int parentOffset = store.offset(row);
        int first = firstUncut(round, box);
        int checked = sidesToCheck(round, box);
        for (int slot = from; slot < to; slot++) {
            int child = slot - round.firstSlot[box];
            int side = wrap(first + (child >> 1));
            int which = 1 - 2 * (child & 1);
            round.slotBox[slot] = box;
            if (which > 0 && !SortedRegion.keepsUpperThird(parent, parentOffset, checked, side)) {
                round.skip(slot);
                continue;
            }
            long[] cells = store.chunk(round.slotRow[slot]);
            int offset = store.offset(round.slotRow[slot]);
            System.arraycopy(parent, parentOffset, cells, offset, sides);
            keepMiddles(cells, offset, first, child >> 1);
            long whole = cells[offset + side];
            long third = Cell.third(whole, which);
            cells[offset + side] = third;
            int next = side + 1;
            while (which < 0 && next < checked && cells[offset + next] == whole) {
                cells[offset + next++] = third;
            }
            round.slotBucket[slot] = round.boxBucket[box] + (child >> 1) + next - side;
            round.slotPosition[slot] = SortedRegion.position(cells, offset, checked);
        }
    }

    @Override
    void centerOf(Round round, int slot, double[] point) {
        domain.centerOf(store.chunk(round.slotRow[slot]), store.offset(round.slotRow[slot]), point);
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
            double apart = Cell.center(store.chunk(parent)[store.offset(parent) + side])
                    - Cell.center(store.chunk(child)[store.offset(child) + side]);
            distance = apart == 0 ? distance : StrictMath.hypot(distance, apart * domain.halfWidth(side));
        }
        return distance;
    }

    @Override
    public void finish(Round round, int box) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] cells = store.chunk(row);
        int offset = store.offset(row);
        int first = firstUncut(round, box);
        int cuts = round.boxCuts[box];
        keepMiddles(cells, offset, first, cuts);
        round.middleBucket[box] = round.boxBucket[box] + cuts;
        round.middlePosition[box] = SortedRegion.position(cells, offset, sidesToCheck(round, box));
    }

    private int firstUncut(Round round, int box) {
        return round.boxBucket[box] % sides;
    }

    /** After the last side, cutting goes on with the first, which by then is among the longest. */
    private int wrap(int side) {
        return side < sides ? side : side - sides;
    }

    private void keepMiddles(long[] cells, int offset, int first, int count) {
        for (int cut = 0; cut < count; cut++) {
            int at = offset + wrap(first + cut);
            cells[at] = Cell.middleThird(cells[at]);
        }
    }

    @Override
    public double widestRadius(int bucket) {
        return domain.radius(side -> level(bucket) + (side < bucket % sides ? 1 : 0));
    }
}
