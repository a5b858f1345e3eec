package io.github.symdirect;

/**
 * How a box is measured and cut into thirds. Only longest sides are cut, so the sides of a box differ by at most one
 * level, and the number of cuts made so far fixes its diagonal. Methods are called from many threads.
 */
abstract sealed class DivisionRule permits InOrderRule, AllSidesRule {
    final BoxStore store;
    final int sides;
    final int ordered;

    private final int finestLevel;
    /** Size by diagonal gives each cut its own bucket; size by longest side gives one to each level. */
    final int bucketsPerLevel;

    DivisionRule(Domain domain, BoxStore store, boolean byDiagonal) {
        this.store = store;
        sides = domain.sides;
        ordered = domain.blocks;
        finestLevel = domain.finestLevel;
        bucketsPerLevel = byDiagonal ? Math.max(1, sides) : 1;
    }

    static DivisionRule of(Preset preset, Domain domain, BoxStore store) {
        return preset == Preset.DEFAULT
                ? new InOrderRule(domain, store)
                : new AllSidesRule(domain, store, preset == Preset.JONES);
    }

    /** Returns how many outer children the box has, dropped ones included. A rule may ignore {@code wantedCuts}. */
    abstract int slots(int entry, int bucket, int wantedCuts);

    /** Returns whether a slot of the box needs a value, which it does unless its child is sure to be dropped. */
    abstract boolean needsValue(Round round, int box, int slot);

    /** Writes the centre of the slot's child to its row, or skips the slot. */
    abstract void sample(Round round, int slot);

    /** Once all its slots have values, gives the box's children their sides, buckets and places against Δ. */
    abstract void finish(Round round, int box);

    /** Returns the largest half diagonal, in the caller's coordinates, that a box in this bucket can have. */
    abstract double widestRadius(int bucket, Domain domain);

    final int evaluations(Round round, int box) {
        int count = 0;
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            count += needsValue(round, box, slot) ? 1 : 0;
        }
        return count;
    }

    /** Returns the level of the longest side. */
    final int level(int bucket) {
        return bucket / bucketsPerLevel;
    }

    final int retiredBucket() {
        return finestLevel * bucketsPerLevel;
    }

    /** Returns the size up to a constant factor, which selection does not see. */
    final double size(int bucket) {
        int cut = bucket % bucketsPerLevel;
        return Cell.share(level(bucket)) * Math.sqrt(bucketsPerLevel - cut + cut / 9.0);
    }

    /** Copies the slot's parent to the slot's row, with one side cut to a third. */
    final void copyThird(Round round, int slot, int side, int which) {
        int parent = SizeBuckets.row(round.boxEntry[round.slotBox[slot]]);
        long[] cells = store.chunk(round.slotRow[slot]);
        int offset = store.offset(round.slotRow[slot]);
        System.arraycopy(store.chunk(parent), store.offset(parent), cells, offset, sides);
        cells[offset + side] = Cell.third(cells[offset + side], which);
    }

    /** A box's slots come in pairs: the upper third of a side, then the lower. */
    static int whichThird(Round round, int box, int slot) {
        return 1 - 2 * ((slot - round.firstSlot[box]) & 1);
    }
}
