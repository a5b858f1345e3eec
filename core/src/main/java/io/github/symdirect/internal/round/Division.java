package io.github.symdirect.internal.round;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Runs a round. Tasks take ranges of slots: they sample, classify and evaluate the children. The owning thread files a
 * box as soon as the task that finished it has reported, while other tasks still run.
 *
 * <p>Timing decides how long a range is and whether the round forks. It cannot change the outcome: rows are reserved
 * beforehand, heaps order their boxes totally, and what depends on order is done afterwards by {@link #settle}.
 */
public final class Division implements Workers.Task, IntConsumer {
    private final Round round;
    private final DivisionRule rule;
    private final SizeBuckets buckets;
    private final EvaluationCache cache;
    private final Repeats repeats;
    private final Evaluator evaluator;
    private final Workers workers;
    private final Tally tally;
    private final TaskSplitter splitter;
    private final BooleanSupplier mustStop;

    private int slotsToRun;
    /** Whether the round goes through the cache, which needs all its children sampled before the tasks start. */
    private boolean cached;
    /** Whether boxes are finished after all tasks, because a slot takes the value of another. */
    private boolean finishesLate;
    /** Set by a task whose evaluator gave up. */
    private boolean abandoned;
    /** For each task, the boxes that it has finished: from the one up to the other. */
    private int[] finished = new int[0];
    /** For each box that tasks share, how many of its slots have run. Zero between rounds. */
    private AtomicIntegerArray slotsRun = new AtomicIntegerArray(0);

    public Division(
            Round round,
            DivisionRule rule,
            SizeBuckets buckets,
            Evaluator evaluator,
            EvaluationCache cache,
            Workers workers,
            BooleanSupplier mustStop,
            Tally tally) {
        this.round = round;
        this.rule = rule;
        this.buckets = buckets;
        this.cache = cache;
        repeats = new Repeats(round, cache, rule.domain.dimension);
        this.evaluator = evaluator;
        this.workers = workers;
        this.tally = tally;
        splitter = new TaskSplitter(workers.parallelism() > 1);
        this.mustStop = mustStop;
    }

    /** Runs the round, making at most {@code budget} evaluations. Returns whether all its slots ran. */
    public boolean divide(long budget) {
        if (evaluator.beginRound(tally.iterations)) {
            splitter.forget();
        }
        round.reserve();
        cached = cache.isUsedAfter(tally.samples);
        if (cached) {
            sample(round.firstSlot[0], round.slots);
        }
        slotsToRun = cached ? repeats.mark(budget) : slotsWithin(budget);
        finishesLate = repeats.hasTwins();
        boolean forks = splitter.forks(slotsToRun);
        int tasks = evaluator.takesWholeRounds()
                ? splitter.keepWhole(slotsToRun)
                : splitter.split(slotsToRun, forks ? workers.parallelism() : 1);
        if (finished.length < 2 * tasks) {
            finished = new int[4 * tasks];
        }
        if (tasks > 1 && slotsRun.length() < round.boxes) {
            slotsRun = new AtomicIntegerArray(2 * round.boxes);
        }
        try {
            (forks ? workers : Workers.sequential()).run(tasks, this, this);
            if (cached && !abandoned) {
                repeats.endRound();
                for (int box = 0; finishesLate && box < round.boxes && round.firstSlot[box + 1] <= slotsToRun; box++) {
                    rule.finish(round, box);
                    file(box);
                }
            }
        } finally {
            settle();
        }
        splitter.endRound(slotsToRun);
        return slotsToRun == round.slots && !abandoned;
    }

    @Override
    public void run(int task, int worker) {
        boolean timed = worker == 0 && splitter.timesRound();
        long began = timed ? System.nanoTime() : 0;
        int from = splitter.firstSlot(task);
        int to = splitter.firstSlot(task + 1);
        int firstChild = Math.max(from, round.firstSlot[0]);
        finished[2 * task] = 0;
        finished[2 * task + 1] = 0;
        if (!cached) {
            sample(firstChild, to);
        }
        if (!evaluator.evaluate(round, from, to, worker, mustStop)) {
            abandoned = true;
        } else if (firstChild < to && !finishesLate) {
            finishBoxes(task, firstChild, to);
        }
        if (timed) {
            splitter.recordTask(System.nanoTime() - began, to - from);
        }
    }

    /** Files the boxes that a task has finished. */
    @Override
    public void accept(int task) {
        for (int box = finished[2 * task]; box < finished[2 * task + 1]; box++) {
            file(box);
        }
    }

    private void sample(int from, int to) {
        if (from < to && !rule.readsBoxesToLayOut()) {
            round.prefetch(round.slotBox[from], round.slotBox[to - 1] + 1);
        }
        for (int slot = from; slot < to; slot++) {
            rule.sample(round, slot);
        }
    }

    /** Only a task's first and last box can be shared with other tasks, and then the last task to end finishes it. */
    private void finishBoxes(int task, int from, int to) {
        int first = round.slotBox[from];
        int last = round.slotBox[to - 1];
        int begin = isLastToEnd(first, from, to) ? first : first + 1;
        int end = last == first || isLastToEnd(last, from, to) ? last + 1 : last;
        for (int box = begin; box < end; box++) {
            rule.finish(round, box);
        }
        finished[2 * task] = begin;
        finished[2 * task + 1] = end;
    }

    private boolean isLastToEnd(int box, int from, int to) {
        int mine = Math.min(to, round.firstSlot[box + 1]) - Math.max(from, round.firstSlot[box]);
        int all = round.firstSlot[box + 1] - round.firstSlot[box];
        if (mine == all) {
            return true;
        }
        // A budget that ends within the box leaves it unfinished.
        if (round.firstSlot[box + 1] > slotsToRun || slotsRun.addAndGet(box, mine) < all) {
            return false;
        }
        slotsRun.set(box, 0);
        return true;
    }

    private void file(int box) {
        int row = SizeBuckets.row(round.boxEntry[box]);
        file(row, round.middlePosition[box], round.middleBucket[box], round.boxValue[box]);
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            file(round.slotRow[slot], round.slotPosition[slot], round.slotBucket[slot], round.slotValue[slot]);
        }
        round.filed[box] = true;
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
            if ((slot < round.firstSlot[0] || rule.needsValue(round, slot)) && left-- == 0) {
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
        int recalled = 0;
        for (int slot = 0; slot < slotsToRun; slot++) {
            // Skipped slots come at random, so counting does not branch on them.
            evaluations += ((round.state[slot] ^ Round.EVALUATED) - 1) >>> 31;
            recalled += round.state[slot] / Round.RECALLED;
            if (round.slotValue[slot] < tally.bestValue && round.state[slot] == Round.EVALUATED) {
                tally.bestValue = round.slotValue[slot];
                best = slot;
            }
        }
        tally.evaluations += evaluations;
        tally.samples += evaluations + recalled;
        tally.boxSamples += Math.max(0, evaluations + recalled - round.firstSlot[0]);
        if (best >= 0) {
            round.pointOf(best, tally.bestPoint);
        }
        for (int box = 0; box < round.boxes; box++) {
            if (round.filed[box]) {
                count(box);
            }
        }
    }

    /** Counts the box's children in its place, and releases the rows of those outside Δ. */
    private void count(int box) {
        int children = 2 * round.boxCuts[box] + 1;
        if (!SizeBuckets.isPartial(round.boxEntry[box])) {
            tally.inside += children - 1;
            return;
        }
        int position = round.middlePosition[box];
        int partial = position & SortedRegion.PARTIAL;
        int kept = 1 - (position >> 1);
        rule.store.releaseIf(position >> 1, SizeBuckets.row(round.boxEntry[box]));
        for (int slot = round.firstSlot[box]; slot < round.firstSlot[box + 1]; slot++) {
            position = round.slotPosition[slot];
            partial += position & SortedRegion.PARTIAL;
            kept += 1 - (position >> 1);
            rule.store.releaseIf(position >> 1, round.slotRow[slot]);
        }
        tally.inside += kept - partial;
        tally.partial += partial - 1;
        tally.outside += children - kept;
    }
}
