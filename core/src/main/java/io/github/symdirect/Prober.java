package io.github.symdirect;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/**
 * Lets refinement be written as plain loops: it adds points in unit coordinates and asks for their values, and the search
 * runs its rounds underneath. Each probe earns the box search evaluations of its own, so the search stays globally
 * convergent; the longer nothing improves, the more it earns.
 */
final class Prober {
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
    final Dice dice = new Dice();

    private final Search search;
    /** Inlined, the whole engine would be compiled into each tactic's loops, which takes a core for two seconds. */
    private final OpaquePredicate round;

    private final DoubleArrayList values = new DoubleArrayList();
    private int added;
    private double boxQuota;
    private double valueAtLastGain = Double.POSITIVE_INFINITY;
    private long lastGainAt;

    Prober(Search search) {
        this.search = search;
        round = new OpaquePredicate(search::step);
        domain = search.domain;
        sides = domain.sides;
    }

    /** Adds a point to the batch and returns its number there. */
    int add(double[] unit) {
        if (added == 0) {
            values.clear();
        }
        search.round.probes.addUnit(unit);
        if (search.round.probes.count() >= MOST_COORDINATES / domain.dimension) {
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
        boxQuota = Math.max(boxQuota, (double) search.tally.boxEvaluations) + evaluations;
        payBoxSearch();
    }

    double bestValue() {
        return search.tally.bestValue;
    }

    void bestPoint(double[] unit) {
        domain.unitOf(search.tally.bestPoint, unit);
    }

    long probesMade() {
        return search.tally.evaluations - search.tally.boxEvaluations;
    }

    SizeBuckets buckets() {
        return search.buckets;
    }

    void centreOf(int entry, double[] unit) {
        int row = SizeBuckets.row(entry);
        for (int side = 0; side < sides; side++) {
            unit[side] = Cell.centre(search.store.chunk(row)[search.store.offset(row) + side]);
        }
    }

    /** Returns whether {@code after} is below {@code before} by more than rounding. */
    static boolean gains(double before, double after) {
        return before - after > 64 * Math.ulp(after);
    }

    private void flush() {
        int count = search.round.probes.count();
        if (count == 0) {
            return;
        }
        Tally tally = search.tally;
        if (gains(valueAtLastGain, tally.bestValue)) {
            valueAtLastGain = tally.bestValue;
            lastGainAt = tally.evaluations;
        }
        boxQuota += count * (LEAST_BOX_RATIO + (double) (tally.evaluations - lastGainAt) / (PATIENCE_PER_SIDE * sides));
        step();
        values.addElements(values.size(), search.round.slotValue, 0, count);
        payBoxSearch();
    }

    private void payBoxSearch() {
        while (owed() > Selection.mostOwed(search.tally)) {
            step();
        }
    }

    private double owed() {
        return boxQuota - (double) search.tally.boxEvaluations;
    }

    private void step() {
        if (!round.test(owed())) {
            throw new RunEnded();
        }
    }
}
