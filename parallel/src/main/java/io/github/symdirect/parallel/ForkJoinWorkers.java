package io.github.symdirect.parallel;

import io.github.symdirect.Workers;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.IntConsumer;

/**
 * Runs tasks on a ForkJoin pool and on the calling thread. One instance can serve many solves at once. Tasks see the
 * calling thread's context class loader.
 *
 * <pre>{@code
 * try (var workers = ForkJoinWorkers.allCores()) {
 *     Result result = SymDirect.minimize(problem, Options.builder().workers(workers).build());
 * }
 * }</pre>
 */
public final class ForkJoinWorkers implements Workers, AutoCloseable {
    /** The limit of {@link ForkJoinPool}. */
    private static final int MAX_THREADS = 0x7fff;

    private final ForkJoinPool pool;
    private final Helpers helpers;
    private final boolean ownsPool;
    private final int parallelism;
    private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();

    private ForkJoinWorkers(int threads) {
        // The calling thread works too, so the pool is one short.
        pool = new ForkJoinPool(Math.max(1, threads - 1), this::newThread, null, false);
        helpers = new Helpers(pool, false);
        ownsPool = true;
        parallelism = threads;
    }

    private ForkJoinWorkers(ForkJoinPool pool) {
        this.pool = pool;
        helpers = new Helpers(pool, true);
        ownsPool = false;
        parallelism = pool.getParallelism();
    }

    /** Returns workers with a pool of their own and one thread for each core. */
    public static ForkJoinWorkers allCores() {
        return ofThreads(Runtime.getRuntime().availableProcessors());
    }

    /** Returns workers with a pool of their own that use {@code threads} threads, the calling one included. */
    public static ForkJoinWorkers ofThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("threads must be from 1 to " + MAX_THREADS + ", but is " + threads);
        }
        return new ForkJoinWorkers(threads);
    }

    /**
     * Returns workers on the caller's pool, which {@link #close()} leaves running. A job runs as many tasks at once as
     * the pool's parallelism, one of them on the calling thread, and so finishes even when the pool is busy.
     */
    public static ForkJoinWorkers on(ForkJoinPool pool) {
        return new ForkJoinWorkers(pool);
    }

    @Override
    public int parallelism() {
        return parallelism;
    }

    @Override
    public void run(int count, Task task, IntConsumer onDone) {
        if (count <= 1 || parallelism == 1) {
            Workers.sequential().run(count, task, onDone);
        } else {
            new Job(count, parallelism, task).run(helpers, onDone);
        }
    }

    /**
     * Ends the threads that these workers started, and waits for them unless it is called from one of them. A solve that
     * is under way finishes on its calling thread.
     */
    @Override
    public void close() {
        if (!ownsPool) {
            return;
        }
        pool.shutdown();
        if (Thread.currentThread() instanceof ForkJoinWorkerThread own && own.getPool() == pool) {
            // Another of the threads may be waiting for this one's task.
            return;
        }
        boolean interrupted = Thread.interrupted();
        for (Thread thread = ownThreads.poll(); thread != null; thread = ownThreads.poll()) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private ForkJoinWorkerThread newThread(ForkJoinPool owner) {
        // The pool retires idle threads, so a long-lived instance must forget them.
        ownThreads.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
        ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
        thread.setName("symdirect-" + thread.getName());
        ownThreads.add(thread);
        return thread;
    }
}
