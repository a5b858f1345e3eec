package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.geometry.Domain;
import java.util.function.Function;

/** Starts the descents of one search, each of the kind that has suited the function so far. */
public final class Descents {
    /** The length of a descent's first step, as a share of the extent around its start. */
    private static final double RADIUS = 0.1;

    private static final int MOST_VOTES = 2;

    /** The region of all sides. */
    public final Region region;
    /** How many points can be evaluated at once. */
    public int room = 1;

    final Structure structure;
    final int blocks;
    final SplitMix64 random;

    private int kinkVotes;

    /** Starts with the quasi-Newton descent. */
    public Descents(Domain domain, SplitMix64 random) {
        this.random = random;
        region = new Region(domain);
        structure = Structure.of(domain);
        blocks = domain.blocks;
    }

    /** Runs a descent of all sides, and hands on where it ends. */
    public Step run(Sample start, Goal goal, Function<Sample, Step> then) {
        return run(region, start, RADIUS * region.extent(start.point()), goal, then);
    }

    /** Runs a descent within a region, with a first step of about {@code radius}. */
    public Step run(Region moving, Sample start, double radius, Goal goal, Function<Sample, Step> then) {
        if (!start.isDefined()) {
            return then.apply(start);
        }
        return kinkVotes > 0
                ? new BundleMethod(this, moving, start, goal, then).run(radius)
                : new QuasiNewton(this, moving, start, goal, then).run(radius);
    }

    /** Notes whether the bundle method has served a descent of all sides better than the quasi-Newton one. */
    void voteOnKinks(Region moving, boolean kinked) {
        if (moving == region) {
            kinkVotes = Math.max(-MOST_VOTES, Math.min(MOST_VOTES, kinkVotes + (kinked ? 1 : -1)));
        }
    }
}
