package io.github.symdirect.bench.targets;

import io.github.symdirect.Workers;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;

/** How many threads take part in jobs of one short task for each. The tasks sleep, so they need few cores. */
record ParticipationRows(Session session) {
    private static final long TASK_NANOS = 500_000;

    void measure() {
        session.table("Threads that take part in a job of one 0.5 ms sleep for each", "threads", "taking part");
        for (int threads : List.of(2, 8, 64)) {
            try (var workers = ForkJoinWorkers.ofThreads(threads)) {
                row("own pool", threads, () -> meanThreads(workers));
            }
            ForkJoinPool pool = new ForkJoinPool(threads);
            Workers workers = ForkJoinWorkers.on(pool);
            row(
                    "caller in its pool",
                    threads,
                    () -> CompletableFuture.supplyAsync(() -> meanThreads(workers), pool)
                            .join());
            pool.shutdown();
        }
    }

    private void row(String name, int threads, DoubleSupplier takingPart) {
        List<Series> counts = session.measure(List.of(() -> threads, takingPart));
        session.row(name, counts.get(0), counts.get(1), Target.atLeast(0.9));
    }

    private double meanThreads(Workers workers) {
        int jobs = session.scaled(300);
        long total = 0;
        Thread[] ranOn = new Thread[workers.parallelism()];
        for (int job = 0; job < jobs; job++) {
            workers.run(ranOn.length, (index, worker) -> {
                ranOn[index] = Thread.currentThread();
                LockSupport.parkNanos(TASK_NANOS);
            });
            total += Arrays.stream(ranOn).distinct().count();
        }
        return (double) total / jobs;
    }
}
