package io.github.symdirect.parallel;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The ForkJoin tasks that help with jobs. A helper belongs to no job: it joins the oldest open one, and after that looks
 * for another for a short while before it returns its thread to the pool. So a helper that is awake sees a job from any
 * thread, and one that waits in a busy pool's queue holds no job's data.
 */
final class Helpers {
    private final ForkJoinPool pool;
    private final boolean poolIsShared;
    private final Queue<Job> open = new ConcurrentLinkedQueue<>();
    /** Helpers that are queued or running; at most one for each thread of the pool. */
    private final AtomicInteger started = new AtomicInteger();
    /** Those of them that are in no job. */
    private final AtomicInteger idle = new AtomicInteger();

    Helpers(ForkJoinPool pool, boolean poolIsShared) {
        this.pool = pool;
        this.poolIsShared = poolIsShared;
    }

    void open(Job job) {
        open.add(job);
        startIfNeeded();
    }

    void close(Job job) {
        open.remove(job);
    }

    /** Starts one helper if the open jobs have room for more than are idle. Once the pool is shut down, none starts. */
    private void startIfNeeded() {
        int limit = pool.getParallelism();
        if (started.get() >= limit || vacancies() <= idle.get() || pool.isShutdown()) {
            return;
        }
        if (started.getAndUpdate(count -> Math.min(count + 1, limit)) < limit) {
            idle.incrementAndGet();
            try {
                pool.execute(this::help);
            } catch (RejectedExecutionException shutDown) {
                retire();
            }
        }
    }

    private int vacancies() {
        int sum = 0;
        for (Job job : open) {
            sum += job.vacancies();
        }
        return sum;
    }

    private void help() {
        try {
            long idleSince = System.nanoTime();
            while (!pool.isShutdown()) {
                if (helpOldestJob()) {
                    idleSince = System.nanoTime();
                } else if (poolHasOtherWork() || !BusyWait.pause(idleSince)) {
                    break;
                }
            }
        } finally {
            retire();
        }
        // An owner adds its job and then reads the counts; the reverse order here means that no job is overlooked.
        startIfNeeded();
    }

    private boolean helpOldestJob() {
        for (Job job : open) {
            int worker = job.join();
            if (worker > 0) {
                idle.decrementAndGet();
                try {
                    // Each helper starts two more, so 64 threads are awake after six wake-ups in a row.
                    startIfNeeded();
                    startIfNeeded();
                    job.help(worker);
                } finally {
                    idle.incrementAndGet();
                }
                return true;
            }
        }
        return false;
    }

    /** Work from outside the pool counts as a submission, and work from its own threads as a task. */
    private boolean poolHasOtherWork() {
        return poolIsShared && (pool.hasQueuedSubmissions() || pool.getQueuedTaskCount() > 0);
    }

    private void retire() {
        idle.decrementAndGet();
        started.decrementAndGet();
    }
}
