package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.function.Function;

/** Starts the descents of one search, each of the kind that has suited the function so far. */
public final class Descents {
    /** The length of a descent's first step, as a share of the extent around its start. From {@code bench solutions}. */
    private static final double RADIUS = 0.1;

    /** The region of all sides. */
    public final Region region;
    /** How many points can be evaluated at once. */
    public int batch = 1;

    final Structure structure;
    final int blocks;
    final SplitMix64 random;

    /** Whether the bundle method served the last descent of all sides that tried it. */
    private boolean kinked;

    /** Starts with the quasi-Newton descent. */
    public Descents(Variables variables, SplitMix64 random) {
        Domain domain = variables.searchDomain;
        this.random = random;
        region = new Region(variables);
        structure = Structure.of(domain);
        blocks = domain.blocks;
    }

    /** Runs a descent of all sides, and hands on where it ends. */
    public Step run(Iterate start, Termination termination, Function<Iterate, Step> then) {
        return run(region, start, radiusAt(start), termination, then);
    }

    /** Runs a descent within a region, with a first step of about {@code radius}. */
    public Step run(
            Region moving, Iterate start, double radius, Termination termination, Function<Iterate, Step> then) {
        if (!start.isDefined()) {
            return then.apply(start);
        }
        return kinked
                ? new BundleMethod(this, moving, start, termination, then).run(radius)
                : new QuasiNewton(this, moving, start, termination, then).run(radius);
    }

    double radiusAt(Iterate start) {
        return RADIUS * region.extent(start.point());
    }

    /** Notes whether the bundle method has served a descent of all sides better than the quasi-Newton one. */
    void noteKinks(Region moving, boolean served) {
        if (moving == region) {
            kinked = served;
        }
    }
}
