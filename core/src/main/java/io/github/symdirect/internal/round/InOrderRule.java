package io.github.symdirect.internal.round;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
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
        int first = round.boxBucket[box] % sides;
        int cuts = Math.min(wantedCuts, sides - first);
        round.makeRoom(2 * cuts);
        for (int side = first; side < first + cuts; side++) {
            round.addSlot(box, side, 1, Round.WAITING);
            round.addSlot(box, side, -1, Round.WAITING);
        }
        round.endBox(box, cuts);
    }

    /** Centres are sorted, so only an upper third can leave Δ: by passing the centre of the side before it. */
    @Override
    boolean needsValue(Round round, int slot) {
        int side = round.side(slot);
        if (round.which(slot) < 0 || side == 0 || side >= ordered) {
            return true;
        }
        int row = round.parentRow(slot);
        long[] cells = store.chunk(row);
        int at = store.offset(row) + side;
        return Cell.place(Cell.third(cells[at], 1)) <= Cell.place(cells[at - 1]);
    }

    @Override
    public void sample(Round round, int slot) {
        if (!needsValue(round, slot)) {
            round.skip(slot);
            return;
        }
        int box = round.slotBox[slot];
        int first = round.side(round.firstSlot[box]);
        int side = round.side(slot);
        int which = round.which(slot);
        int parent = round.parentRow(slot);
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
        round.slotPosition[slot] = classify(cells, offset, next);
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
        round.middlePosition[box] = classify(cells, offset, first + cuts);
    }

    private static void keepMiddles(long[] cells, int from, int to) {
        for (int at = from; at < to; at++) {
            cells[at] = Cell.middleThird(cells[at]);
        }
    }

    /**
     * {@link SortedRegion}'s test for a box with a sorted centre. Neighbouring sides of one level overlap only if they
     * are equal, and the level changes once, at {@code firstLonger}.
     */
    private byte classify(long[] cells, int offset, int firstLonger) {
        long overlap = 0;
        for (int at = offset + 1; at < offset + ordered; at++) {
            overlap |= ((cells[at - 1] ^ cells[at]) - 1) & ~(cells[at - 1] ^ cells[at]);
        }
        if (firstLonger < ordered) {
            overlap |= Cell.lowest(cells[offset + firstLonger - 1]) - Cell.highest(cells[offset + firstLonger]) - 1;
        }
        // The sign bit has gathered the overlaps, without a branch that would often be mispredicted.
        return (byte) (overlap >>> 63);
    }

    @Override
    public double widestRadius(int bucket) {
        return domain.radius(side -> level(bucket) + (side < bucket % sides ? 1 : 0));
    }
}
