package io.github.symdirect.bench.scaling;

import io.github.symdirect.Workers;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Work;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/**
 * Workers that run everything on one thread and work out what more cores would have made of it.
 *
 * <p>Each task is timed and dealt to the simulated core that is free first, so a round of 12 tasks keeps only 12 of 64
 * cores busy. Whatever happens outside the tasks, {@code onDone} included, belongs to the owning thread and is counted
 * in full, although part of it really overlaps the tasks. Reports come in waves of one for each core, as
 * the owner would find them between two tasks of its own. A task's own jobs count as one piece. Hand-offs and memory
 * bandwidth cost nothing here.
 */
public final class Projection implements Workers {
    private final List<Integer> coreCounts;
    private final LongSupplier clock;
    /** For each count of cores: when each core is free in the current job, and the length of all jobs so far. */
    private final long[][] freeAt;

    private final long[] jobNanos;
    private long taskNanos;
    private long bookkeepingNanos;
    private final long totalNanos;
    private long tasks;
    private long jobs;
    private boolean inJob;

    Projection(List<Integer> coreCounts, LongSupplier clock, Work work) {
        this.coreCounts = coreCounts;
        this.clock = clock;
        freeAt = coreCounts.stream().map(cores -> new long[cores]).toArray(long[][]::new);
        jobNanos = new long[coreCounts.size()];
        long start = clock.getAsLong();
        work.run(this);
        totalNanos = clock.getAsLong() - start - bookkeepingNanos;
    }

    /** Runs the work once, with projections for each of these counts of cores. */
    public static Projection of(Work work, List<Integer> coreCounts) {
        System.gc();
        return new Projection(coreCounts, System::nanoTime, work);
    }

    /** Returns the share of the one-thread time that only the owning thread can spend. */
    public double ownerShare() {
        return (double) (totalNanos - taskNanos) / totalNanos;
    }

    public String summary() {
        return "The owning thread has " + Markdown.number(100 * ownerShare()) + "% of the time; a parallel job has "
                + Markdown.number((double) tasks / Math.max(1, jobs)) + " tasks on average.";
    }

    /** Returns Amdahl's limit: the speed-up if every job were wide and even enough to fill the cores. */
    public double amdahlSpeedUp(int cores) {
        return 1 / (ownerShare() + (1 - ownerShare()) / cores);
    }

    /** Returns the speed-up with the jobs as they were. */
    public double speedUp(int cores) {
        return (double) totalNanos / (totalNanos - taskNanos + jobNanos[coreCounts.indexOf(cores)]);
    }

    @Override
    public int parallelism() {
        return Collections.max(coreCounts);
    }

    @Override
    public void run(int count, Task task, IntConsumer onDone) {
        if (inJob) {
            Workers.sequential().run(count, task, onDone);
            return;
        }
        inJob = true;
        long[] lengths = new long[count];
        int wave = parallelism();
        for (int first = 0; first < count; first += wave) {
            int end = Math.min(first + wave, count);
            long start = clock.getAsLong();
            for (int index = first; index < end; index++) {
                task.run(index, 0);
                lengths[index] = clock.getAsLong() - start;
                start += lengths[index];
            }
            for (int index = first; index < end; index++) {
                onDone.accept(index);
            }
        }
        inJob = false;
        long start = clock.getAsLong();
        account(lengths);
        bookkeepingNanos += clock.getAsLong() - start;
    }

    private void account(long[] lengths) {
        jobs++;
        tasks += lengths.length;
        taskNanos += Arrays.stream(lengths).sum();
        for (int machine = 0; machine < freeAt.length; machine++) {
            long[] cores = freeAt[machine];
            Arrays.fill(cores, 0);
            for (long length : lengths) {
                int first = 0;
                for (int core = 1; core < cores.length; core++) {
                    first = cores[core] < cores[first] ? core : first;
                }
                cores[first] += length;
            }
            jobNanos[machine] += Arrays.stream(cores).max().orElseThrow();
        }
    }
}
