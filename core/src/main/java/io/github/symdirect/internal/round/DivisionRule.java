package io.github.symdirect.internal.round;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;

/**
 * How a box is measured and cut into thirds. Only longest sides are cut, so the sides of a box differ by at most one
 * level, and the number of cuts made so far fixes its diagonal. Tasks call it from many threads.
 */
public abstract sealed class DivisionRule permits InOrderRule, AllSidesRule {
    public final Domain domain;
    public final BoxStore store;
    public final int sides;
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

    public static DivisionRule of(Variant variant, Domain domain, BoxStore store) {
        return variant == Variant.IN_ORDER
                ? new InOrderRule(domain, store)
                : new AllSidesRule(domain, store, variant == Variant.DIRECT);
    }

    /** Returns whether {@link #layOut} is the first to read a box, and not a task. */
    public abstract boolean readsBoxesToLayOut();

    /** Gives a box at least one slot, on the owning thread. A rule may ignore {@code wantedCuts}. */
    public abstract void layOut(Round round, int box, int wantedCuts);

    /** Prepares the children in a range of slots for {@link #centerOf}, or skips them. */
    abstract void sample(Round round, int from, int to);

    /** Writes the sorted center of a sampled child. */
    abstract void centerOf(Round round, int slot, double[] point);

    /** Returns how far a sampled child's center is from its parent's, in the caller's coordinates. */
    public abstract double distanceToParent(Round round, int slot);

    /** Once all its slots have values, gives the box's children their sides, buckets and places against Δ. */
    public abstract void finish(Round round, int box);

    /** Returns the largest half diagonal, in the caller's coordinates, that a box in this bucket can have. */
    public abstract double widestRadius(int bucket);

    /** Returns how many of a box's sides need the test against Δ. All parts of a box inside Δ are inside too. */
    final int sidesToCheck(Round round, int box) {
        return SizeBuckets.isPartial(round.boxEntry[box]) ? ordered : 0;
    }

    /** Returns the level of the longest side. */
    public final int level(int bucket) {
        return bucket / bucketsPerLevel;
    }

    public final int retiredBucket() {
        return finestLevel * bucketsPerLevel;
    }

    /** Returns the size up to a constant factor, which selection does not see. */
    public final double size(int bucket) {
        int cut = bucket % bucketsPerLevel;
        return Cell.share(level(bucket)) * Math.sqrt(bucketsPerLevel - cut + cut / 9.0);
    }
}
