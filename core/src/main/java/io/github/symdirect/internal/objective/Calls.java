package io.github.symdirect.internal.objective;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.round.TaskSplitter;
import io.github.symdirect.internal.sample.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Calls the objective on the workers, and skips the points at which it fails if that is allowed. */
public final class Calls {
    private final Objective objective;
    private final double sign;
    private final FailureLimit limit;
    private final Workers workers;
    private final BooleanSupplier mustStop;
    private final Consumer<Sample> log;
    private final Thread owner = Thread.currentThread();
    private final TaskSplitter splitter;
    private final AtomicReferenceArray<@Nullable Function<double[][], double[][]>> instances;

    // The job under way.
    private List<double[]> points = List.of();
    private @Nullable Sample[] samples = new Sample[0];
    private volatile boolean ending;

    /**
     * Prepares the calls of one run, on its thread.
     *
     * @param mostFailuresInARow 0 if the first failure ends the run
     * @param log is told of each sample at once, on any worker
     */
    public Calls(
            Objective objective,
            boolean maximize,
            int mostFailuresInARow,
            Workers workers,
            BooleanSupplier mustStop,
            Consumer<Sample> log) {
        this.objective = objective;
        limit = new FailureLimit(mostFailuresInARow);
        this.workers = workers;
        this.mustStop = mustStop;
        this.log = log;
        sign = maximize ? -1 : 1;
        splitter = new TaskSplitter(workers.parallelism() > 1);
        instances = new AtomicReferenceArray<>(workers.parallelism());
    }

    /** Fills in the missing samples of the points, given the run's best. Some stay missing if the run must stop. */
    void fill(List<double[]> itsPoints, @Nullable Sample[] itsSamples, Sample best) {
        points = itsPoints;
        samples = itsSamples;
        int[] missing = IntStream.range(0, samples.length)
                .filter(i -> samples[i] == null)
                .toArray();
        limit.beginRound(points, samples, missing, best);
        try {
            if (missing.length > 0 && objective.takesWholeRounds()) {
                call(missing, 0);
            } else if (missing.length > 0) {
                callEach(missing);
            }
        } catch (ObjectiveFailure failure) {
            failure.throwUnlessInterrupted();
        }
        limit.endRound(samples);
    }

    private void callEach(int[] missing) {
        boolean forks = splitter.forks(missing.length);
        int tasks = splitter.split(missing.length, forks ? workers.parallelism() : 1);
        (forks ? workers : Workers.sequential()).run(tasks, (task, worker) -> {
            long began = System.nanoTime();
            int from = splitter.firstSlot(task);
            int to = splitter.firstSlot(task + 1);
            for (int next = from; next < to; next++) {
                call(new int[] {missing[next]}, worker);
            }
            if (worker == 0) {
                splitter.recordTask(System.nanoTime() - began, to - from);
            }
        });
        splitter.endRound(missing.length);
    }

    private void call(int[] indices, int worker) {
        if (ending || mustStop.getAsBoolean()) {
            return;
        }
        double[][] copies = new double[indices.length][];
        Arrays.setAll(copies, i -> points.get(indices[i]).clone());
        Function<double[][], double[][]> instance = instanceFor(worker);
        double[][] rows;
        try {
            rows = instance.apply(copies);
        } catch (Throwable thrown) {
            handle(thrown, indices, worker);
            return;
        }
        requireShape(rows, indices);
        for (int i = 0; i < indices.length; i++) {
            double[] constraints =
                    rows[i].length == 1 ? Sample.UNCONSTRAINED : Arrays.copyOfRange(rows[i], 1, rows[i].length);
            keep(indices[i], new Sample(points.get(indices[i]), sign * rows[i][0], constraints, false));
        }
    }

    private void handle(Throwable thrown, int[] indices, int worker) {
        ObjectiveFailure failure = failure(indices, thrown);
        boolean interrupted = failure.wrapsInterrupt()
                || owner.isInterrupted()
                || Thread.currentThread().isInterrupted();
        if (limit.mostInARow == 0
                || interrupted
                || thrown instanceof Error
                || thrown instanceof CancellationException) {
            ending = true;
            throw failure;
        }
        // The function may be broken for good, so the worker gets a new one.
        instances.set(worker, null);
        if (indices.length == 1) {
            skip(indices[0], thrown);
        } else {
            // A batch gives no values when it fails. Its halves show which points are at fault.
            call(Arrays.copyOf(indices, indices.length / 2), worker);
            call(Arrays.copyOfRange(indices, indices.length / 2, indices.length), worker);
        }
    }

    private void skip(int index, Throwable thrown) {
        double[] unknown = new double[objective.constraints()];
        Arrays.fill(unknown, Double.NaN);
        keep(index, new Sample(points.get(index), Double.NaN, unknown, true));
        if (limit.isReachedBy(index)) {
            ending = true;
            String where = "at " + limit.mostInARow + " points in a row, the last being";
            throw new ObjectiveFailure(where, points.get(index), false, thrown);
        }
    }

    private void keep(int index, Sample sample) {
        samples[index] = sample;
        log.accept(sample);
    }

    private void requireShape(double @Nullable [][] rows, int[] indices) {
        String fault = null;
        if (rows == null || rows.length != indices.length) {
            fault = (rows == null ? "no" : rows.length) + " values came back for " + indices.length + " points";
        }
        for (int i = 0; rows != null && fault == null && i < rows.length; i++) {
            if (rows[i] == null || rows[i].length != 1 + objective.constraints()) {
                fault = (rows[i] == null ? "no" : rows[i].length) + " numbers came back instead of f and "
                        + objective.constraints() + " constraint values";
            }
        }
        if (fault != null) {
            ending = true;
            throw failure(indices, new IllegalStateException(fault));
        }
    }

    private ObjectiveFailure failure(int[] indices, Throwable cause) {
        double[] first = points.get(indices[0]);
        return objective.takesWholeRounds()
                ? ObjectiveFailure.inBatch(indices.length, first, cause)
                : ObjectiveFailure.at(first, cause);
    }

    private Function<double[][], double[][]> instanceFor(int worker) {
        Function<double[][], double[][]> instance = instances.get(worker);
        if (instance == null) {
            // The caller is promised one call of its supplier at a time.
            synchronized (instances) {
                instance = objective.instances().get();
            }
            instances.set(worker, instance);
        }
        return instance;
    }
}
