package io.github.symdirect.internal.local;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;

/** What local methods can read of the search, and their source of random numbers. */
final class SearchContext {
    final Domain domain;
    final int sides;
    final SplitMix64 random = new SplitMix64();
    final SizeBuckets buckets;

    private final BoxStore store;
    private final Tally tally;

    SearchContext(Domain domain, BoxStore store, SizeBuckets buckets, Tally tally) {
        this.domain = domain;
        this.store = store;
        this.buckets = buckets;
        this.tally = tally;
        sides = domain.sides;
    }

    double bestValue() {
        return tally.bestValue;
    }

    void bestPoint(double[] unit) {
        domain.unitOf(tally.bestPoint, unit);
    }

    long probesMade() {
        return tally.samples - tally.boxSamples;
    }

    void centreOf(int entry, double[] unit) {
        int row = SizeBuckets.row(entry);
        for (int side = 0; side < sides; side++) {
            unit[side] = Cell.centre(store.chunk(row)[store.offset(row) + side]);
        }
    }

    /** Returns whether {@code after} is below {@code before} by more than rounding. */
    static boolean gains(double before, double after) {
        return before - after > 64 * Math.ulp(after);
    }
}
