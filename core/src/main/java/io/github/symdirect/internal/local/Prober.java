package io.github.symdirect.internal.local;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.DivisionRule;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.select.Selection;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoublePredicate;

/**
 * Lets refinement be written as plain loops: it adds points in unit coordinates and asks for their values, and the search
 * runs its rounds underneath. Each probe earns the box search evaluations of its own, so the search stays globally
 * convergent; the longer nothing improves, the more it earns.
 */
public final class Prober {
    /** Unwinds refinement when the run ends. */
    static final class RunEnded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        RunEnded() {
            super(null, null, false, false);
        }
    }

    /** Box evaluations for each probe while the best value is still falling. */
    private static final double LEAST_BOX_RATIO = 0.25;
    /** The ratio grows by one for this many fruitless evaluations a side, so probes then grow as a logarithm. */
    private static final double PATIENCE_PER_SIDE = 1000;
    /** Keeps a round's probes within 8 MB in any dimension. */
    private static final int MOST_COORDINATES = 1 << 20;

    final Domain domain;
    final int sides;
    final SplitMix64 random = new SplitMix64();

    private final Round round;
    private final BoxStore store;
    private final SizeBuckets buckets;
    private final Tally tally;
    /** Inlined, the whole engine would be compiled into each tactic's loops, which takes a core for two seconds. */
    private final OpaquePredicate step;

    private final DoubleArrayList values = new DoubleArrayList();
    private int added;
    private double boxQuota;
    private double valueAtLastGain = Double.POSITIVE_INFINITY;
    private long lastGainAt;

    public Prober(DivisionRule rule, Round round, SizeBuckets buckets, Tally tally, DoublePredicate step) {
        this.round = round;
        this.buckets = buckets;
        this.tally = tally;
        this.step = new OpaquePredicate(step);
        store = rule.store;
        domain = rule.domain;
        sides = domain.sides;
    }

    /** Adds a point to the batch and returns its number there. */
    int add(double[] unit) {
        if (added == 0) {
            values.clear();
        }
        round.probes.addUnit(unit);
        if (round.probes.count() >= MOST_COORDINATES / domain.dimension) {
            flush();
        }
        return added++;
    }

    /** Returns the number that the next point will get. */
    int added() {
        return added;
    }

    /** Evaluates the batch. Its values stay readable until the next point is added. */
    void evaluate() {
        flush();
        added = 0;
    }

    /** Returns a value of the last batch; +∞ where undefined. */
    double value(int index) {
        return values.getDouble(index);
    }

    /** Gives the box search this many evaluations now. */
    void searchBoxes(int evaluations) {
        boxQuota = Math.max(boxQuota, (double) tally.boxSamples) + evaluations;
        payBoxSearch();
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

    SizeBuckets buckets() {
        return buckets;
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

    private void flush() {
        int count = round.probes.count();
        if (count == 0) {
            return;
        }
        if (gains(valueAtLastGain, tally.bestValue)) {
            valueAtLastGain = tally.bestValue;
            lastGainAt = tally.samples;
        }
        boxQuota += count * (LEAST_BOX_RATIO + (double) (tally.samples - lastGainAt) / (PATIENCE_PER_SIDE * sides));
        step();
        values.addElements(values.size(), round.slotValue, 0, count);
        payBoxSearch();
    }

    private void payBoxSearch() {
        while (owed() > Selection.mostOwed(tally)) {
            step();
        }
    }

    private double owed() {
        return boxQuota - (double) tally.boxSamples;
    }

    private void step() {
        if (!step.test(owed())) {
            throw new RunEnded();
        }
    }
}
