package io.github.symdirect.internal.local;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.local.descent.Descents;
import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.local.descent.Region;
import io.github.symdirect.internal.local.descent.Structure;
import io.github.symdirect.internal.local.descent.Termination;
import io.github.symdirect.internal.numeric.Gain;
import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.sample.Variables;

/** What local methods can read of the search, their descents and their random numbers. */
final class SearchContext {
    /** Descents that set no record stop early, so in one minimum they can differ by this share of the scale of values. */
    private static final double SAME_MINIMUM = 10 * Termination.COARSE;

    final int sides;
    final int blocks;
    final int blockSize;
    final Structure structure;
    final Region region;
    final SplitMix64 random = new SplitMix64();

    final Descents descents;
    final Tally tally;

    private final Domain domain;

    private final Variables variables;
    private double firstValue = Double.POSITIVE_INFINITY;

    SearchContext(Variables variables, Tally tally) {
        this.variables = variables;
        domain = variables.searchDomain;

        this.tally = tally;

        sides = domain.sides;
        blocks = domain.blocks;
        blockSize = domain.blockSize;
        descents = new Descents(variables, random);
        region = descents.region;
        structure = Structure.of(domain);
    }

    /** Takes note of the state of the search before a round with this batch. */
    void beginRound(int batch) {
        descents.batch = batch;
        firstValue = firstValue < Double.POSITIVE_INFINITY ? firstValue : tally.bestValue;
    }

    /** Returns whether the problem has neither constraints nor integers. */
    boolean isPlain() {
        return tally.best.constraints.length == 0 && !variables.hasIntegers();
    }

    double bestValue() {
        return tally.bestValue;
    }

    /** Returns the best sample so far, or the center of the bounds while there is none. */
    Iterate best() {
        double[] point = new double[sides];
        double[] search = variables.toSearch(tally.best.x);
        for (int side = 0; side < sides; side++) {
            point[side] = tally.best.isDefined() ? domain.scaled(search, side) : region.place(side, 0);
        }
        return new Iterate(point, tally.bestValue);
    }

    /** Returns the size of differences of f that matter: the best value, or its whole fall if a constant makes that less. */
    private double valueScale() {
        return Math.min(Math.abs(tally.bestValue), firstValue - tally.bestValue);
    }

    /** Returns whether a fall is more than the last digits of one local minimum. */
    boolean isLowerMinimum(double before, double after) {
        return before - after > SAME_MINIMUM * valueScale() && Gain.exceedsRounding(before, after);
    }

    /** Returns whether two values differ only in the last digits of one local minimum. */
    boolean isSameMinimum(double one, double other) {
        return Math.min(one, other) < Double.POSITIVE_INFINITY
                && !isLowerMinimum(one, other)
                && !isLowerMinimum(other, one);
    }

    /** Returns the value below which a descent has found a new best minimum, and not the known one again. */
    double record() {
        return tally.bestValue < Double.POSITIVE_INFINITY
                ? tally.bestValue - SAME_MINIMUM * valueScale()
                : tally.bestValue;
    }
}
