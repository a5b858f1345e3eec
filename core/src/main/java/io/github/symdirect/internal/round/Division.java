package io.github.symdirect.internal.round;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Runs a round. Tasks take ranges of slots: they sample, classify and evaluate the children. The owning thread files a
 * box as soon as the task that finished it has reported, while other tasks still run. Where it could not keep up with
 * them, the children are filed afterwards, by one task for each shard.
 *
 * <p>Timing decides how long a range is, whether the round forks and who files. It cannot change the outcome: rows are
 * reserved beforehand, heaps order their boxes totally, and what depends on order is done afterwards in slot order.
 */
public final class Division implements Workers.Task, IntConsumer {
    /** What one task has done. */
    private static final class Report {
        // The boxes that it finished: from the one up to the other.
        int fromBox;
        int toBox;
        int evaluations;
        int recalled;
        /** Its first slot with the least value, if that is below the best of earlier rounds; else −1. */
        int bestSlot = -1;

        void clear() {
            fromBox = 0;
            toBox = 0;
            evaluations = 0;
            recalled = 0;
            bestSlot = -1;
        }
    }

    private final Round round;
    private final DivisionRule rule;
    private final Filing filing;
    private final Admission admission;
    private final Evaluator evaluator;
    private final Workers workers;
    private final Tally tally;
    private final TaskSplitter splitter;
    private final BooleanSupplier mustStop;

    private int slotsToRun;
    /** 1 if the job starts with a task that allocates the store's next chunk, and 0 if not. */
    private int allocations;
    /** Whether the round went through {@link Admission}, which has sampled its children. */
    private boolean sampled;
    /** Whether boxes are finished after all tasks, because a slot takes the value of another. */
    private boolean finishesLate;
    /** Whether the children are filed after all tasks, and not as each task reports. */
    private boolean filesLate;
    /** Set by a task whose evaluator gave up. */
    private boolean abandoned;

    private int tasks;
    private Report[] reports = new Report[0];
    /** For each box that tasks share, how many of its slots have run. Zero between rounds. */
    private AtomicIntegerArray slotsRun = new AtomicIntegerArray(0);

    /** Prepares for the rounds of a run. Tasks ask {@code mustStop} before each evaluation. */
    public Division(
            Round round,
            DivisionRule rule,
            SizeBuckets buckets,
            Evaluator evaluator,
            Admission admission,
            Workers workers,
            BooleanSupplier mustStop,
            Tally tally) {
        this.round = round;
        this.rule = rule;
        this.admission = admission;
        this.evaluator = evaluator;
        this.workers = workers;
        this.tally = tally;
        this.mustStop = mustStop;
        filing = new Filing(round, rule.store, buckets, tally);
        splitter = new TaskSplitter(workers.parallelism() > 1);
    }

    /**
     * Runs the round up to its {@code most}-th evaluation. A box that this leaves undivided returns to its bucket.
     * Returns false if the evaluator gave up.
     */
    public boolean divide(long most) {
        round.reserve();
        sampled = admission.isNeeded(most);
        if (sampled) {
            admission.admit(most);
        }
        slotsToRun = sampled ? admission.admittedSlots() : round.slots;
        finishesLate = admission.hasTwins();
        filesLate = finishesLate || splitter.forksFiling(slotsToRun, workers.parallelism());
        try {
            runTasks();
        } finally {
            countEvaluations();
        }
        if (!abandoned) {
            admission.endRound();
            for (int box = 0; finishesLate && box < round.boxes && round.firstSlot[box + 1] <= slotsToRun; box++) {
                finish(box);
            }
        }
        file();
        splitter.endRound(slotsToRun);
        return !abandoned;
    }

    private void file() {
        if (filesLate && !finishesLate && !abandoned && slotsToRun == round.slots) {
            filing.fileByShard(workers);
            return;
        }
        for (int box = 0; filesLate && box < round.boxes; box++) {
            if (round.divided[box]) {
                filing.file(box);
            }
        }
        filing.endRound();
    }

    private void runTasks() {
        boolean forks = !evaluator.takesWholeRounds() && splitter.forks(slotsToRun);
        int planned = evaluator.takesWholeRounds()
                ? splitter.keepWhole(slotsToRun)
                : splitter.split(slotsToRun, forks ? workers.parallelism() : 1);
        if (reports.length < planned) {
            Report[] more = new Report[2 * planned];
            Arrays.setAll(more, task -> new Report());
            reports = more;
        }
        tasks = planned;
        if (tasks > 1 && slotsRun.length() < round.boxes) {
            slotsRun = new AtomicIntegerArray(2 * round.boxes);
        }
        allocations = forks && rule.store.needsChunkWithin(round.slots) ? 1 : 0;
        (forks ? workers : Workers.sequential()).run(allocations + tasks, this, this);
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
        int from = splitter.firstSlot(task);
        int to = splitter.firstSlot(task + 1);
        int firstChild = Math.max(from, round.firstSlot[0]);
        Report report = reports[task];
        if (!sampled) {
            round.sample(from, to);
        }
        try {
            if (!evaluator.evaluate(round, from, to, worker, mustStop)) {
                abandoned = true;
            } else if (firstChild < to && !finishesLate) {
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
        if (task >= 0 && !filesLate) {
            for (int box = reports[task].fromBox; box < reports[task].toBox; box++) {
                filing.file(box);
            }
        }
    }

    /** Only a task's first and last box can be shared with other tasks, and then the last task to end finishes it. */
    private void finishBoxes(Report report, int from, int to) {
        int first = round.slotBox[from];
        int last = round.slotBox[to - 1];
        int begin = isLastToEnd(first, from, to) ? first : first + 1;
        int end = last == first || isLastToEnd(last, from, to) ? last + 1 : last;
        for (int box = begin; box < end; box++) {
            finish(box);
        }
        report.fromBox = begin;
        report.toBox = end;
    }

    private void finish(int box) {
        rule.finish(round, box);
        round.divided[box] = true;
    }

    private boolean isLastToEnd(int box, int from, int to) {
        int mine = Math.min(to, round.firstSlot[box + 1]) - Math.max(from, round.firstSlot[box]);
        int all = round.firstSlot[box + 1] - round.firstSlot[box];
        if (mine == all) {
            return true;
        }
        // A round that is cut short within the box leaves it undivided.
        if (round.firstSlot[box + 1] > slotsToRun || slotsRun.addAndGet(box, mine) < all) {
            return false;
        }
        slotsRun.set(box, 0);
        return true;
    }

    private void count(Report report, int from, int to) {
        byte[] state = round.state;
        double[] values = round.slotValue;
        double bestValue = tally.bestValue;
        int best = -1;
        int evaluations = 0;
        int recalled = 0;
        for (int slot = from; slot < to; slot++) {
            // Skipped slots come at random, so counting does not branch on them.
            evaluations += ((state[slot] ^ Round.EVALUATED) - 1) >>> 31;
            recalled += ((state[slot] ^ Round.RECALLED) - 1) >>> 31;
            if (values[slot] < bestValue && state[slot] == Round.EVALUATED) {
                bestValue = values[slot];
                best = slot;
            }
        }
        report.evaluations = evaluations;
        report.recalled = recalled;
        report.bestSlot = best;
    }

    /**
     * Adds up the reports in slot order, which is the same for any number of threads, and clears them. Doing so after
     * the job also keeps the owner from writing, while tasks run, beside the fields that they read.
     */
    private void countEvaluations() {
        int best = -1;
        long samples = 0;
        for (int task = 0; task < tasks; task++) {
            Report report = reports[task];
            tally.evaluations += report.evaluations;
            samples += report.evaluations + report.recalled;
            if (report.bestSlot >= 0 && round.slotValue[report.bestSlot] < tally.bestValue) {
                best = report.bestSlot;
                tally.bestValue = round.slotValue[best];
            }
            report.clear();
        }
        tally.samples += samples;
        tally.boxSamples += Math.max(0, samples - round.firstSlot[0]);
        if (best >= 0) {
            round.pointOf(best, tally.bestPoint);
        }
    }
}
