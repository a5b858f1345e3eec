package io.github.symdirect.bench.scaling;

import io.github.symdirect.Workers;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Work;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;

/**
 * The speed-up that more cores would give a solve, worked out from two runs on one thread.
 *
 * <p>One run is on sequential workers, and is the reference. The other is split for the largest count of cores, and its
 * tasks are timed and then played in a {@link Simulation}. Work that only the split run does therefore lowers the
 * speed-up. Hand-offs and memory bandwidth cost nothing.
 */
public final class Projection {
    private final long sequentialNanos;
    /** The split run on one core. */
    private final double splitNanos;

    private final double ownerNanos;
    private final double tasksPerJob;
    private final Map<Integer, Double> nanosByCores = new HashMap<>();

    Projection(List<Integer> coreCounts, LongSupplier clock, Work work) {
        System.gc();
        long start = clock.getAsLong();
        work.run(Workers.sequential());
        sequentialNanos = clock.getAsLong() - start;

        System.gc();
        TraceRecorder recorder = new TraceRecorder(Collections.max(coreCounts), clock);
        TaskTrace trace = recorder.record(() -> work.run(recorder));
        splitNanos = Simulation.nanos(trace, 1);
        ownerNanos = trace.nanos().longStream().sum()
                + trace.jobs().stream()
                        .mapToDouble(job -> job.tasks().size() * job.nanosPerReport())
                        .sum();
        tasksPerJob = trace.jobs().stream()
                .mapToInt(job -> job.tasks().size())
                .average()
                .orElse(0);
        coreCounts.forEach(cores -> nanosByCores.put(cores, Simulation.nanos(trace, cores)));
    }

    /** Runs the work twice, and projects it to each of these counts of cores. */
    public static Projection of(Work work, List<Integer> coreCounts) {
        return new Projection(coreCounts, System::nanoTime, work);
    }

    /** Returns the share of the split run that only the calling thread can do, reports included. */
    public double ownerShare() {
        return ownerNanos / splitNanos;
    }

    /** Returns the time of the split run on one core over that of the sequential run. */
    public double workRatio() {
        return splitNanos / sequentialNanos;
    }

    public double sequentialSeconds() {
        return sequentialNanos / 1e9;
    }

    public String summary() {
        return "Split for many cores, the work takes " + Markdown.number(workRatio())
                + " times as long on one. The owning thread has " + Markdown.number(100 * ownerShare())
                + "% of that; a parallel job has " + Markdown.number(tasksPerJob) + " tasks on average.";
    }

    /** Returns Amdahl's limit: the speed-up if the tasks filled all cores, and none overlapped the owner's share. */
    public double amdahlSpeedUp(int cores) {
        return sequentialNanos / (ownerNanos + (splitNanos - ownerNanos) / cores);
    }

    /** Returns the speed-up over sequential workers, with the jobs as they were. */
    public double speedUp(int cores) {
        return sequentialNanos / Objects.requireNonNull(nanosByCores.get(cores), "not projected");
    }
}
