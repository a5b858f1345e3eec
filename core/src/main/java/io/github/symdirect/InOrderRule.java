package io.github.symdirect;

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
    int slots(int entry, int bucket, int wantedCuts) {
        return 2 * Math.min(wantedCuts, sides - bucket % sides);
    }

    @Override
    boolean needsValue(Round round, int box, int slot) {
        int side = round.boxBucket[box] % sides + (slot - round.firstSlot[box]) / 2;
        return isKept(round, box, side, whichThird(round, box, slot));
    }

    /** Centres are sorted, so only an upper third can leave Δ: by passing the centre of the side before it. */
    private boolean isKept(Round round, int box, int side, int which) {
        if (which < 0 || side == 0 || side >= ordered) {
            return true;
        }
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] cells = store.chunk(row);
        int at = store.offset(row) + side;
        return !Cell.isCentredAbove(Cell.third(cells[at], 1), cells[at - 1]);
    }

    @Override
    void sample(Round round, int slot) {
        int box = round.slotBox[slot];
        int first = round.boxBucket[box] % sides;
        int side = first + (slot - round.firstSlot[box]) / 2;
        int which = whichThird(round, box, slot);
        if (!isKept(round, box, side, which)) {
            round.skip(slot);
            return;
        }
        copyThird(round, slot, side, which);
        long[] cells = store.chunk(round.slotRow[slot]);
        int offset = store.offset(round.slotRow[slot]);
        keepMiddles(cells, offset + first, offset + side);
        int next = side + 1;
        while (which < 0 && next < ordered && Cell.third(cells[offset + next], -1) == cells[offset + side]) {
            cells[offset + next++] = cells[offset + side];
        }
        round.slotBucket[slot] = round.boxBucket[box] + next - first;
        round.slotPosition[slot] = classify(cells, offset, next);
    }

    @Override
    void finish(Round round, int box) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] cells = store.chunk(row);
        int offset = store.offset(row);
        int first = round.boxBucket[box] % sides;
        int cuts = (round.firstSlot[box + 1] - round.firstSlot[box]) / 2;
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
    double widestRadius(int bucket, Domain domain) {
        return domain.radius(side -> level(bucket) + (side < bucket % sides ? 1 : 0));
    }
}
