package io.github.symdirect;

/**
 * How a box is measured and cut into thirds. Only longest sides are cut, so the sides of a box differ by at most one
 * level, and the number of cuts made so far fixes its diagonal. Tasks call it from many threads.
 */
abstract sealed class DivisionRule permits InOrderRule, AllSidesRule {
    final Domain domain;
    final BoxStore store;
    final int sides;
    final int ordered;

    private final int finestLevel;
    /** Size by diagonal gives each cut its own bucket; size by longest side gives one to each level. */
    final int bucketsPerLevel;

    DivisionRule(Domain domain, BoxStore store, boolean byDiagonal) {
        this.domain = domain;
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

    /** Returns whether {@link #layOut} is the first to read a box, and not a task. */
    abstract boolean readsBoxesToLayOut();

    /** Gives a box at least one slot, on the owning thread. A rule may ignore {@code wantedCuts}. */
    abstract void layOut(Round round, int box, int wantedCuts);

    /** Returns whether a slot that has not run yet needs a value of its own. */
    abstract boolean needsValue(Round round, int slot);

    /** Prepares the slot's child for {@link #centreOf}, or skips the slot. */
    abstract void sample(Round round, int slot);

    /** Writes the sorted centre of a sampled child. */
    abstract void centreOf(Round round, int slot, double[] point);

    /** Returns how far a sampled child's centre is from its parent's, in the caller's coordinates. */
    abstract double distanceToParent(Round round, int slot);

    /** Once all its slots have values, gives the box's children their sides, buckets and places against Δ. */
    abstract void finish(Round round, int box);

    /** Returns the largest half diagonal, in the caller's coordinates, that a box in this bucket can have. */
    abstract double widestRadius(int bucket);

    final int evaluations(Round round, int box) {
        int count = 0;
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            count += needsValue(round, slot) ? 1 : 0;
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
}
