package io.github.symdirect.bench.scaling;

import io.github.symdirect.Workers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/** Workers that claim to have many threads, run everything on the calling one, and time each task. */
final class TraceRecorder implements Workers {
    private final int parallelism;
    private final LongSupplier clock;
    // The pieces of all tasks that have begun and not ended, innermost last.
    private final LongArrayList nanos = new LongArrayList();
    private final List<TaskTrace.Job> jobs = new ArrayList<>();
    private long pieceStart;
    private boolean reporting;

    TraceRecorder(int parallelism, LongSupplier clock) {
        this.parallelism = parallelism;
        this.clock = clock;
    }

    /** Runs the work and returns its trace. The time that keeping the trace takes is left out. */
    TaskTrace record(Runnable work) {
        int firstPiece = nanos.size();
        int firstJob = jobs.size();
        pieceStart = clock.getAsLong();
        work.run();
        endPiece();
        long[] own = new long[nanos.size() - firstPiece];
        nanos.getElements(firstPiece, own, 0, own.length);
        nanos.size(firstPiece);
        List<TaskTrace.Job> started = jobs.subList(firstJob, jobs.size());
        TaskTrace trace = new TaskTrace(LongArrayList.wrap(own), List.copyOf(started));
        started.clear();
        return trace;
    }

    @Override
    public int parallelism() {
        return parallelism;
    }

    @Override
    public void run(int count, Task task, IntConsumer onDone) {
        if (reporting) {
            Workers.sequential().run(count, task, onDone);
            return;
        }
        endPiece();
        TaskTrace[] tasks = new TaskTrace[count];
        long reportNanos = 0;
        // A report can be shorter than a reading of the clock, so they are timed in groups of one for each core.
        for (int first = 0; first < count; first += parallelism) {
            int end = Math.min(first + parallelism, count);
            for (int index = first; index < end; index++) {
                int number = index;
                tasks[index] = record(() -> task.run(number, 0));
            }
            reportNanos += report(first, end, onDone);
        }
        jobs.add(new TaskTrace.Job(List.of(tasks), (double) reportNanos / Math.max(1, count)));
        pieceStart = clock.getAsLong();
    }

    private long report(int first, int end, IntConsumer onDone) {
        reporting = true;
        long start = clock.getAsLong();
        for (int index = first; index < end; index++) {
            onDone.accept(index);
        }
        reporting = false;
        return clock.getAsLong() - start;
    }

    private void endPiece() {
        nanos.add(clock.getAsLong() - pieceStart);
    }
}
