package io.github.symdirect.internal.round;

import io.github.symdirect.internal.evaluate.PendingEvaluations;

/**
 * The first stage of an asynchronous round. It submits the round's new points and takes in whatever values have come.
 * A slot that still has none is <em>postponed</em>: its box returns to its bucket undivided, its method asks again, and
 * a later round finds the value in the cache.
 */
public final class AsynchronousStage {
    private final PendingEvaluations pending;
    private final Round round;
    private final CacheLookup lookup;
    private final Tally tally;
    private final int dimension;
    private boolean madeProgress;

    /** Prepares for the rounds of a run. */
    public AsynchronousStage(PendingEvaluations pending, Round round, CacheLookup lookup, Tally tally, int dimension) {
        this.pending = pending;
        this.round = round;
        this.lookup = lookup;
        this.tally = tally;
        this.dimension = dimension;
    }

    /** Returns how many new points the next round may have. Those under way count against the budget and the stall. */
    public int vacancies() {
        return pending.vacancies(Math.min(tally.budgetLeft(), tally.untilStall()));
    }

    /**
     * Waits for a value if the round has submitted no point, received no value and divided no box, as the next would be the same.
     * Returns whether the run can go on.
     */
    public boolean waitIfIdle() {
        for (int box = 0; box < round.boxes; box++) {
            madeProgress |= round.isDivided(box);
        }
        return pending.collect(!madeProgress);
    }

    /** Leaves no slot before {@code end} waiting, and returns whether the run can go on. */
    boolean run(int end) {
        long before = tally.samples + tally.evaluations;
        for (int slot = 0; slot < end; slot++) {
            if (round.isWaiting(slot)) {
                pending.submit(round, slot, new double[dimension], lookup.numberOf(slot), tally.best);
                // A point counts when it is first asked for, and not each time that it is looked up.
                tally.samples++;
                tally.boxSamples += slot < round.firstSlot[0] ? 0 : 1;
            }
        }
        boolean goesOn = pending.collect(vacancies() == 0);
        madeProgress = tally.samples + tally.evaluations > before;
        // The first box needs its value.
        while (goesOn && tally.iterations == 0 && pending.isBusy()) {
            goesOn = pending.collect(true);
        }
        for (int slot = 0; slot < end; slot++) {
            lookup.recallOrPostpone(slot);
        }
        return goesOn;
    }
}
