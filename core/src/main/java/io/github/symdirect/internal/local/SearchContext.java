package io.github.symdirect.internal.local;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.function.Function;

/** What local methods can read of the search, what they have learnt of the function, and their random numbers. */
final class SearchContext {
    /** The length of a descent's first step, as a share of the extent of the point. */
    private static final double RADIUS = 0.1;

    private static final double REAL_GAIN = 1e-5;
    private static final int MOST_VOTES = 2;

    final int sides;
    final int blocks;
    final int blockSize;
    final Structure structure;
    final Region region;
    final SplitMix64 random = new SplitMix64();
    final SizeBuckets buckets;
    /** How many points can be evaluated at once. */
    int room = 1;

    private final Domain domain;
    private final BoxStore store;
    private final Tally tally;
    private double firstValue = Double.POSITIVE_INFINITY;
    private int kinkVotes;

    SearchContext(Domain domain, BoxStore store, SizeBuckets buckets, Tally tally) {
        this.domain = domain;
        this.store = store;
        this.buckets = buckets;
        this.tally = tally;
        sides = domain.sides;
        blocks = domain.blocks;
        blockSize = domain.blockSize;
        region = new Region(domain);
        structure = Structure.of(domain);
    }

    /** Takes note of the state of the search before a round with this much room. */
    void beginRound(int itsRoom) {
        room = itsRoom;
        firstValue = firstValue < Double.POSITIVE_INFINITY ? firstValue : tally.bestValue;
    }

    double bestValue() {
        return tally.bestValue;
    }

    long samples() {
        return tally.samples;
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

    /**
     * Returns the scale on which to explore around a point: half the bounds, unless those are far wider than both the
     * point's coordinates and the caller's unit.
     */
    double extent(double[] point) {
        return Math.min(1, 100 * Math.max(Vectors.maxNorm(point), Vectors.maxNorm(region.units)));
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

    /** Notes whether the bundle method has served a descent of all sides better than the quasi-Newton one. */
    void voteOnKinks(Region moving, boolean kinked) {
        if (moving == region) {
            kinkVotes = Math.max(-MOST_VOTES, Math.min(MOST_VOTES, kinkVotes + (kinked ? 1 : -1)));
        }
    }

    /** Runs a descent of all sides. */
    Step descend(Sample start, Goal goal, Function<Sample, Step> then) {
        return descend(region, start, RADIUS * extent(start.point()), goal, then);
    }

    /** Runs the kind of descent that has suited the function, with a first step of about {@code radius}. */
    Step descend(Region moving, Sample start, double radius, Goal goal, Function<Sample, Step> then) {
        if (!start.isDefined()) {
            return then.apply(start);
        }
        return kinkVotes > 0
                ? new BundleMethod(this, moving, start, goal, then).run(radius)
                : new Descent(this, moving, start, goal, then).run(radius);
    }
}
