package io.github.symdirect;

/**
 * The default preset's rule: cut the first longest side only, so a bucket's number tells the shape of its boxes.
 *
 * <p>Cutting in this order keeps every centre in Δ, given one more step. When a side takes its lower third, the ordered
 * sides after it that had the same interval can lie in that third only, and are cut with it for free. So no evaluation
 * goes to a box that is dropped, or to the mirror image of another box's centre.
 */
final class OneSideRule extends DivisionRule {
    OneSideRule(Domain domain, BoxStore store) {
        super(domain, store, true);
    }

    @Override
    int slots(int entry) {
        return 2;
    }

    @Override
    boolean needsValue(Round round, int box, int slot) {
        return overlaps(round.boxEntry[box], round.boxBucket[box] % sides, whichThird(round, box, slot));
    }

    @Override
    void sample(Round round, int slot) {
        int box = round.slotBox[slot];
        int side = round.boxBucket[box] % sides;
        int which = whichThird(round, box, slot);
        if (!overlaps(round.boxEntry[box], side, which)) {
            round.skip(slot);
            return;
        }
        copyThird(round, slot, side, which);
        int row = round.slotRow[slot];
        long[] cells = store.chunk(row);
        int offset = store.offset(row);
        int next = side + 1;
        while (which < 0 && next < ordered && Cell.third(cells[offset + next], -1) == cells[offset + side]) {
            cells[offset + next++] = cells[offset + side];
        }
        round.slotBucket[slot] = round.boxBucket[box] + next - side;
        round.slotPosition[slot] = classify(round, box, row);
    }

    @Override
    void finish(Round round, int box) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        long[] cells = store.chunk(row);
        int at = store.offset(row) + round.boxBucket[box] % sides;
        cells[at] = Cell.third(cells[at], 0);
        round.middleBucket[box] = round.boxBucket[box] + 1;
        round.middlePosition[box] = classify(round, box, row);
    }

    @Override
    double widestRadius(int bucket, Domain domain) {
        double radius = 0;
        for (int side = 0; side < sides; side++) {
            int level = level(bucket) + (side < bucket % sides ? 1 : 0);
            radius = StrictMath.hypot(radius, domain.halfWidth(side) * Cell.share(level));
        }
        return radius;
    }
}
