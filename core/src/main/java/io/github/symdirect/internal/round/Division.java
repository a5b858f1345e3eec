package io.github.symdirect.internal.round;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.evaluate.Evaluator;
import io.github.symdirect.internal.evaluate.ObjectiveFailure;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a round, in four stages.
 *
 * <ol>
 *   <li>{@link CacheLookup} answers repeated points, and finds where the round must be cut short.
 *   <li>Tasks take ranges of slots: they sample, classify and evaluate the children. The last task to work on a box
 *       finishes it.
 *   <li>The owning thread files a box as soon as that task has reported, while other tasks still run. Where it could not
 *       keep up with them, the children are filed afterwards, by one task for each shard.
 *   <li>The owning thread counts the evaluations, and finishes the boxes that waited for a repeated point's value.
 * </ol>
 *
 * <p>Timing decides how long a range is, whether the round forks and who files. It cannot change the outcome: rows are
 * reserved beforehand, heaps order their boxes totally, and what depends on order is done afterwards in slot order.
 */
public final class Division implements Workers.Task, IntConsumer {
    /** What one task has done. */
    private static final class Report {
        // The boxes that it was the last to work on: from the one up to the other.
        int fromBox;
        int toBox;
        int evaluations;
        int recalled;
        double least = Double.POSITIVE_INFINITY;
        /** Whether all its slots have their values. */
        boolean complete;

        void clear() {
            fromBox = 0;
            toBox = 0;
            evaluations = 0;
            recalled = 0;
            least = Double.POSITIVE_INFINITY;
            complete = false;
        }
    }

    private final Round round;
    private final DivisionRule rule;
    private final BucketWriter writer;
    private final CacheLookup lookup;
    private final Evaluator evaluator;
    private final Workers workers;
    private final Tally tally;
    private final TaskSplitter splitter;
    private final @Nullable AsynchronousStage asynchronous;

    /** Where the round ends, or is cut short. */
    private int end;
    // The job under way: its first slot, its tasks, and 1 if a task that allocates the store's next chunk leads them.
    private int first;
    private int tasks;
    private int allocations;
    private boolean filesByShard;

    private Report[] reports = new Report[0];
    /** For each box that tasks share, how many of its slots have run. Zero between rounds. */
    private AtomicIntegerArray slotsRun = new AtomicIntegerArray(0);

    /** Prepares for the rounds of a run. */
    public Division(
            Round round,
            DivisionRule rule,
            SizeBuckets buckets,
            Evaluator evaluator,
            CacheLookup lookup,
            Workers workers,
            Tally tally,
            @Nullable AsynchronousStage asynchronous) {
        this.round = round;
        this.rule = rule;
        this.lookup = lookup;
        this.evaluator = evaluator;
        this.workers = workers;
        this.tally = tally;
        this.asynchronous = asynchronous;
        writer = new BucketWriter(round, rule.store, buckets, tally);
        splitter = new TaskSplitter(workers.parallelism() > 1);
    }

    /**
     * Runs the round up to its {@code most}-th evaluation. A box that this leaves undivided returns to its bucket.
     * Returns false if the evaluator gave up or the run stalled.
     */
    public boolean divide(long most) {
        round.reserve();
        end = lookup.slotsWithin(most);
        if (asynchronous != null) {
            return divideKnown(asynchronous.run(end));
        }
        filesByShard = splitter.forksFiling(end, workers.parallelism());
        long samplesBefore = tally.samples;
        boolean complete = true;
        // A gain puts off the stall, so a round that reaches it can take several jobs.
        for (first = 0; complete && first < end; ) {
            int to = slotAtStall();
            complete = to > first && runJob(to);
            first = to;
        }
        tally.boxSamples += Math.max(0, tally.samples - samplesBefore - round.firstSlot[0]);
        for (int box = 0;
                complete && round.sampled > 0 && box < round.boxes && round.firstSlot[box + 1] <= end;
                box++) {
            finishIf(Round.AWAITS_TWIN, box);
        }
        if (filesByShard && complete && end == round.slots) {
            writer.fileByShard(workers);
        } else {
            writer.endRound();
        }
        return complete;
    }

    /** Ends an asynchronous round, whose boxes need no task. */
    private boolean divideKnown(boolean goesOn) {
        for (int box = 0; box < round.boxes && round.firstSlot[box + 1] <= end; box++) {
            finishIf(Round.UNDIVIDED, box);
            finishIf(Round.AWAITS_TWIN, box);
        }
        writer.endRound();
        return goesOn;
    }

    private int slotAtStall() {
        long left = tally.untilStall();
        if (left >= end - first) {
            return end;
        }
        lookup.sampleNewSlots();
        int slot = first;
        while (slot < end && (!round.isWaiting(slot) || left-- > 0)) {
            slot++;
        }
        return slot;
    }

    /** Runs the slots from {@link #first} up to {@code to}, and returns whether all got their values. */
    private boolean runJob(int to) {
        tasks = 0;
        boolean complete = false;
        try {
            // A job without calls of the objective says nothing about their cost, so it is neither forked nor timed.
            boolean calls = evaluator.evaluateAhead(round, first, to, tally.best);
            boolean forks = calls && splitter.forks(to - first);
            plan(to, forks);
            (forks ? workers : Workers.sequential()).run(allocations + tasks, this, this);
            splitter.endRound(calls ? to - first : 0);
            complete = true;
        } catch (ObjectiveFailure failure) {
            failure.throwUnlessInterrupted();
        } finally {
            complete &= addUpReports(to);
        }
        lookup.store(first, to);
        return complete;
    }

    private void plan(int to, boolean forks) {
        int planned = splitter.split(to - first, forks ? workers.parallelism() : 1);
        if (reports.length < planned) {
            Report[] more = new Report[2 * planned];
            for (int task = 0; task < more.length; task++) {
                more[task] = new Report();
            }
            reports = more;
        }
        tasks = planned;
        if ((tasks > 1 || to < end) && slotsRun.length() < round.boxes) {
            slotsRun = new AtomicIntegerArray(2 * round.boxes);
        }
        allocations = forks && rule.store.needsChunkWithin(round.slots) ? 1 : 0;
    }

    @Override
    public void run(int index, int worker) {
        if (index < allocations) {
            rule.store.allocateAhead();
            return;
        }
        int task = index - allocations;
        boolean timed = worker == 0 && splitter.timesRound();
        long began = timed ? System.nanoTime() : 0;
        int from = first + splitter.firstSlot(task);
        int to = first + splitter.firstSlot(task + 1);
        int firstChild = Math.max(from, round.firstSlot[0]);
        Report report = reports[task];
        round.sample(Math.max(from, round.sampled), to);
        try {
            report.complete = evaluator.evaluate(round, from, to, worker);
            if (report.complete && firstChild < to) {
                finishBoxes(report, firstChild, to);
            }
        } finally {
            count(report, from, to);
        }
        if (timed) {
            splitter.recordTask(System.nanoTime() - began, to - from);
        }
    }

    /** Files the boxes that a task has finished. */
    @Override
    public void accept(int index) {
        int task = index - allocations;
        if (task >= 0 && !filesByShard) {
            for (int box = reports[task].fromBox; box < reports[task].toBox; box++) {
                writer.file(box);
            }
        }
    }

    /** Only a task's first and last box can be shared with other tasks. */
    private void finishBoxes(Report report, int from, int to) {
        int firstBox = round.slotBox[from];
        int lastBox = round.slotBox[to - 1];
        report.fromBox = isLastToEnd(firstBox, from, to) ? firstBox : firstBox + 1;
        report.toBox = lastBox == firstBox || isLastToEnd(lastBox, from, to) ? lastBox + 1 : lastBox;
        for (int box = report.fromBox; box < report.toBox; box++) {
            finishIf(Round.UNDIVIDED, box);
        }
    }

    private void finishIf(byte state, int box) {
        if (round.boxState[box] == state) {
            rule.finish(round, box);
            round.boxState[box] = Round.DIVIDED;
        }
    }

    private boolean isLastToEnd(int box, int from, int to) {
        int mine = Math.min(to, round.firstSlot[box + 1]) - Math.max(from, round.firstSlot[box]);
        int all = round.firstSlot[box + 1] - round.firstSlot[box];
        if (mine == all) {
            return true;
        }
        // A round that is cut short within the box leaves it undivided.
        if (round.firstSlot[box + 1] > end || slotsRun.addAndGet(box, mine) < all) {
            return false;
        }
        slotsRun.set(box, 0);
        return true;
    }

    private void count(Report report, int from, int to) {
        byte[] state = round.state;
        double[] values = round.slotValue;
        double least = tally.leastSampled;
        int evaluations = 0;
        int recalled = 0;
        for (int slot = from; slot < to; slot++) {
            // Skipped slots come at random, so counting does not branch on them.
            evaluations += ((state[slot] ^ Round.EVALUATED) - 1) >>> 31;
            recalled += ((state[slot] ^ Round.RECALLED) - 1) >>> 31;
            if (values[slot] < least && round.hasValue(slot)) {
                least = values[slot];
            }
        }
        report.evaluations = evaluations;
        report.recalled = recalled;
        report.least = least;
    }

    /**
     * Adds up the reports and clears them. Returns whether all are complete. Doing so after the job keeps the owner from
     * writing, while tasks run, beside the fields that they read.
     */
    private boolean addUpReports(int to) {
        boolean complete = true;
        long evaluations = 0;
        for (int task = 0; task < tasks; task++) {
            Report report = reports[task];
            evaluations += report.evaluations;
            tally.samples += report.evaluations + report.recalled;
            tally.leastSampled = Math.min(tally.leastSampled, report.least);
            complete &= report.complete;
            report.clear();
        }
        if (evaluator.makesSamples() || tally.leastSampled < tally.bestValue) {
            countInOrder(to);
        } else {
            tally.evaluations += evaluations;
        }
        return complete;
    }

    /** The order of the slots is the same for any number of threads. */
    private void countInOrder(int to) {
        for (int slot = first; slot < to; slot++) {
            if (round.state[slot] != Round.EVALUATED) {
                continue;
            }
            if (evaluator.makesSamples()) {
                tally.count(round.sampleOf(slot));
            } else if (round.slotValue[slot] < tally.bestValue) {
                double[] point = new double[rule.domain.dimension];
                round.pointOf(slot, point);
                tally.count(new Sample(point, round.slotValue[slot], Sample.UNCONSTRAINED, false));
            } else {
                tally.evaluations++;
            }
        }
    }
}
