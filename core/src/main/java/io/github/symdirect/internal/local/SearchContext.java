package io.github.symdirect.internal.local;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.local.descent.Descents;
import io.github.symdirect.internal.local.descent.Region;
import io.github.symdirect.internal.local.descent.Sample;
import io.github.symdirect.internal.local.descent.SplitMix64;
import io.github.symdirect.internal.local.descent.Structure;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;

/** What local methods can read of the search, their descents and their random numbers. */
final class SearchContext {
    /** A smaller share of the scale of values may be two descents' difference in the same minimum. */
    private static final double REAL_GAIN = 1e-5;

    final int sides;
    final int blocks;
    final int blockSize;
    final Structure structure;
    final Region region;
    final SplitMix64 random = new SplitMix64();
    final SizeBuckets buckets;
    final Descents descents;

    private final Domain domain;
    private final BoxStore store;
    private final Tally tally;
    private double firstValue = Double.POSITIVE_INFINITY;

    SearchContext(Domain domain, BoxStore store, SizeBuckets buckets, Tally tally) {
        this.domain = domain;
        this.store = store;
        this.buckets = buckets;
        this.tally = tally;
        sides = domain.sides;
        blocks = domain.blocks;
        blockSize = domain.blockSize;
        descents = new Descents(domain, random);
        region = descents.region;
        structure = Structure.of(domain);
    }

    /** Takes note of the state of the search before a round with this much room. */
    void beginRound(int room) {
        descents.room = room;
        firstValue = firstValue < Double.POSITIVE_INFINITY ? firstValue : tally.bestValue;
    }

    double bestValue() {
        return tally.bestValue;
    }

    /** Returns the best sample so far, or the centre of the bounds while there is none. */
    Sample best() {
        double[] point = new double[sides];
        boolean found = tally.bestValue < Double.POSITIVE_INFINITY;
        for (int side = 0; side < sides; side++) {
            point[side] = found ? domain.scaled(tally.bestPoint, side) : region.place(side, 0);
        }
        return new Sample(point, tally.bestValue);
    }

    void centreOf(int entry, double[] point) {
        int row = SizeBuckets.row(entry);
        for (int side = 0; side < sides; side++) {
            point[side] = region.place(side, Cell.centre(store.chunk(row)[store.offset(row) + side]));
        }
    }

    /** Returns the size of differences of f that matter: the best value, or its whole fall if a constant makes that less. */
    double valueScale() {
        return Math.min(Math.abs(tally.bestValue), firstValue - tally.bestValue);
    }

    /** Returns whether a fall is more than the last digits of one local minimum. */
    boolean isRealGain(double before, double after) {
        return before - after > REAL_GAIN * valueScale() && Sample.gains(before, after);
    }

    /** Returns the value below which a descent has found a new best minimum, and not the known one again. */
    double record() {
        return tally.bestValue < Double.POSITIVE_INFINITY
                ? tally.bestValue - REAL_GAIN * valueScale()
                : tally.bestValue;
    }
}
