package io.github.symdirect;

import java.util.function.IntConsumer;

/**
 * Runs a round. Tasks take ranges of slots: they sample, classify and evaluate the children. The owning thread files a
 * box as soon as all its slots are reported, while other tasks still run.
 *
 * <p>Timing decides how long a range is and whether the round forks. It cannot change the outcome: rows are reserved
 * beforehand, heaps order their boxes totally, and what depends on order is done afterwards by {@link #settle}.
 */
final class Division implements Workers.Task, IntConsumer {
    private final Round round;
    private final DivisionRule rule;
    private final SizeBuckets buckets;
    private final LowerBound bound;
    private final Evaluator evaluator;
    private final Workers workers;
    private final Stopping stopping;
    private final Tally tally;
    final Pacing pacing = new Pacing();
    private final Thread owner = Thread.currentThread();

    private int slotsToRun;
    private int grain;
    private long timedNanos;
    private int timedSlots;

    Division(
            Round round,
            DivisionRule rule,
            SizeBuckets buckets,
            LowerBound bound,
            Evaluator evaluator,
            Workers workers,
            Stopping stopping,
            Tally tally) {
        this.round = round;
        this.rule = rule;
        this.buckets = buckets;
        this.bound = bound;
        this.evaluator = evaluator;
        this.workers = workers;
        this.stopping = stopping;
        this.tally = tally;
    }

    /** Runs the round, making at most {@code budget} evaluations. The tally holds all that were made, even on failure. */
    void divide(long budget) {
        round.reserve();
        slotsToRun = slotsWithin(budget);
        grain = evaluator.takesWholeRounds() ? Math.max(1, slotsToRun) : pacing.slotsPerTask();
        timedNanos = 0;
        timedSlots = 0;
        Workers chosen = pacing.forks(slotsToRun) ? workers : Workers.sequential();
        try {
            chosen.run((slotsToRun + grain - 1) / grain, this, this);
        } finally {
            settle();
        }
        if (timedSlots > 0) {
            pacing.recordTasks((double) timedNanos / timedSlots);
        }
    }

    @Override
    public void run(int task, int worker) {
        long began = System.nanoTime();
        if (tally.evaluations > 0 && stopping.isPast(began)) {
            return;
        }
        int from = task * grain;
        int to = Math.min(from + grain, slotsToRun);
        int firstChild = Math.max(from, round.firstSlot[0]);
        prefetchParents(firstChild, to);
        for (int slot = firstChild; slot < to; slot++) {
            rule.sample(round, slot);
        }
        if (evaluator.evaluate(round, from, to, worker, owner) && firstChild < to) {
            for (int box = round.slotBox[firstChild]; box <= round.slotBox[to - 1]; box++) {
                if (liesWithin(box, from, to)) {
                    rule.finish(round, box);
                }
            }
        }
        if (worker == 0) {
            timedNanos += System.nanoTime() - began;
            timedSlots += to - from;
        }
    }

    /** Files the boxes that a finished task has completed. */
    @Override
    public void accept(int task) {
        int from = task * grain;
        int to = Math.min(from + grain, slotsToRun);
        int firstChild = Math.max(from, round.firstSlot[0]);
        if (firstChild >= to || !isDone(firstChild, to)) {
            return;
        }
        for (int box = round.slotBox[firstChild]; box <= round.slotBox[to - 1]; box++) {
            round.unreported[box] -= Math.min(to, round.firstSlot[box + 1]) - Math.max(from, round.firstSlot[box]);
            if (round.unreported[box] == 0) {
                if (!liesWithin(box, from, to)) {
                    rule.finish(round, box);
                }
                file(box);
            }
        }
    }

    /** Selected boxes lie all over the store. In a loop this tight their cache misses overlap. */
    private void prefetchParents(int from, int to) {
        BoxStore store = rule.store;
        long touched = 0;
        for (int slot = from; slot < to; slot += 2) {
            int row = SizeBuckets.row(round.boxEntry[round.slotBox[slot]]);
            touched |= store.chunk(row)[store.offset(row)] | store.chunk(row)[store.offset(row) + store.sides - 1];
        }
        if (from < to) {
            // Stored only so that the compiler keeps the loads; sampling overwrites it.
            round.slotBucket[from] = (int) touched;
        }
    }

    private boolean liesWithin(int box, int from, int to) {
        return round.firstSlot[box] >= from && round.firstSlot[box + 1] <= to;
    }

    private boolean isDone(int from, int to) {
        for (int slot = from; slot < to; slot++) {
            if (round.state[slot] == Round.WAITING) {
                return false;
            }
        }
        return true;
    }

    private void file(int box) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        file(row, round.middlePosition[box], round.middleBucket[box], round.boxValue[box]);
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            file(round.slotRow[slot], round.slotPosition[slot], round.slotBucket[slot], round.slotValue[slot]);
        }
        bound.checkSlopes(round, box);
    }

    private void file(int row, byte position, int bucket, double value) {
        if (position != SortedRegion.OUTSIDE) {
            buckets.add(bucket, value, SizeBuckets.entry(row, position));
        }
    }

    /** Returns how many of the first slots can run without passing the budget. */
    private int slotsWithin(long budget) {
        if (budget >= round.slots) {
            return round.slots;
        }
        int slot = 0;
        for (long left = budget; slot < round.slots; slot++) {
            if ((slot < round.firstSlot[0] || rule.needsValue(round, round.slotBox[slot], slot)) && left-- == 0) {
                break;
            }
        }
        return slot;
    }

    /**
     * Goes over the round in slot order, which is the same for any number of threads. Counting here also keeps the owner
     * from writing, while tasks run, beside the fields that they read.
     */
    private void settle() {
        int best = -1;
        int evaluations = 0;
        for (int slot = 0; slot < slotsToRun; slot++) {
            // Skipped slots come at random, so counting does not branch on them.
            evaluations += ((round.state[slot] ^ Round.EVALUATED) - 1) >>> 31;
            if (round.slotValue[slot] < tally.bestValue && round.state[slot] == Round.EVALUATED) {
                tally.bestValue = round.slotValue[slot];
                best = slot;
            }
        }
        tally.evaluations += evaluations;
        tally.boxEvaluations += Math.max(0, evaluations - round.firstSlot[0]);
        if (best >= 0) {
            round.pointOf(best, tally.bestPoint);
        }
        for (int box = 0; box < round.boxes; box++) {
            if (round.unreported[box] > 0) {
                // The run is ending in mid-round.
                bound.includeUndivided(round.boxBucket[box], round.boxValue[box]);
            } else if (SizeBuckets.isPartial(round.boxEntry[box])) {
                tally.partial--;
                count(SizeBuckets.row(round.boxEntry[box]), round.middlePosition[box]);
                for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
                    count(round.slotRow[slot], round.slotPosition[slot]);
                }
            } else {
                tally.inside += round.firstSlot[box + 1] - round.firstSlot[box];
            }
        }
    }

    private void count(int row, byte position) {
        if (position == SortedRegion.OUTSIDE) {
            tally.outside++;
            rule.store.release(row);
        } else {
            tally.count(position);
        }
    }
}
