package io.github.symdirect.parallel;

import io.github.symdirect.Workers;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@link Workers#run}. {@link Helpers} and the owning thread claim task numbers from one counter, which
 * balances uneven tasks. Helpers announce finished tasks on an MPSC queue; its offer and poll order a task's writes
 * before the owner's reads. The owner waits for claimed tasks only, never for a helper that has not started, so
 * nested jobs and a busy pool cannot deadlock.
 */
final class Job {
    private static final int QUEUE_CHUNK = 64;
    // Places in counters, each on a cache line of its own. A helper adds its tasks to ENDED all at once, as it leaves.
    private static final int CLAIMED = 8;
    private static final int ENDED = 16;
    private static final int JOINED = 24;

    private final int helperLimit;
    private final int count;
    private final Workers.Task task;
    private final Thread owner = Thread.currentThread();
    private final @Nullable ClassLoader ownersLoader = owner.getContextClassLoader();
    private final AtomicLongArray counters = new AtomicLongArray(JOINED + CLAIMED);
    private final MpscUnboundedAtomicArrayQueue<Integer> finished = new MpscUnboundedAtomicArrayQueue<>(QUEUE_CHUNK);
    private volatile boolean ownerParked;
    private volatile @Nullable Throwable failure;
    private int failedIndex = Integer.MAX_VALUE;

    Job(int count, int workers, Workers.Task task) {
        this.count = count;
        this.helperLimit = Math.min(count, workers) - 1;
        this.task = task;
    }

    /** Runs the job on the owning thread, as worker 0. */
    void run(Helpers helpers, IntConsumer onDone) {
        try {
            helpers.open(this);
        } catch (OutOfMemoryError noThread) {
            // Other helpers may have joined already, and must be waited for.
            fail(0, noThread);
        }
        int others = count;
        for (int index = claim(); index < count; index = claim()) {
            others--;
            if (attempt(index, 0)) {
                report(index, onDone);
            }
            drain(onDone);
        }
        helpers.close(this);
        awaitHelpers(others, onDone);
        Throwable thrown = failure;
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw new IllegalStateException("a task threw " + thrown, thrown);
        }
    }

    /** Returns how many more helpers the job has work for. */
    int vacancies() {
        long room = helperLimit - counters.get(JOINED);
        return room <= 0 ? 0 : (int) Math.max(0, Math.min(room, count - counters.get(CLAIMED)));
    }

    /** Returns a worker number for a helper, or 0 if the job needs no more. */
    int join() {
        long worker = vacancies() > 0 ? counters.incrementAndGet(JOINED) : 0;
        return worker <= helperLimit ? (int) worker : 0;
    }

    /** Runs tasks on a helper's thread, under the number that it joined with, until none is left. */
    void help(int worker) {
        Thread thread = Thread.currentThread();
        ClassLoader ownLoader = thread.getContextClassLoader();
        thread.setContextClassLoader(ownersLoader);
        int ended = 0;
        for (int index = claim(); index < count; index = claim()) {
            try {
                task.run(index, worker);
                finished.offer(index);
            } catch (Throwable thrown) {
                fail(index, thrown);
            }
            wakeOwner();
            ended++;
        }
        counters.addAndGet(ENDED, ended);
        wakeOwner();
        thread.setContextClassLoader(ownLoader);
        // An interrupt that a task left set must not reach the tasks of another job.
        Thread.interrupted();
    }

    private int claim() {
        return (int) Math.min(counters.getAndIncrement(CLAIMED), count);
    }

    private boolean attempt(int index, int worker) {
        try {
            task.run(index, worker);
            return true;
        } catch (Throwable thrown) {
            fail(index, thrown);
            return false;
        }
    }

    private void report(int index, IntConsumer onDone) {
        try {
            if (failure == null) {
                onDone.accept(index);
            }
        } catch (Throwable thrown) {
            fail(index, thrown);
        }
    }

    private synchronized void fail(int index, Throwable thrown) {
        if (index < failedIndex) {
            failedIndex = index;
            failure = thrown;
        }
        counters.addAndGet(ENDED, Math.max(0, count - counters.getAndSet(CLAIMED, count)));
    }

    private void drain(IntConsumer onDone) {
        for (Integer index = finished.poll(); index != null; index = finished.poll()) {
            report(index, onDone);
        }
    }

    private void awaitHelpers(int tasks, IntConsumer onDone) {
        boolean interrupted = false;
        long idleSince = System.nanoTime();
        while (counters.get(ENDED) < tasks) {
            drain(onDone);
            if (BusyWait.pause(idleSince)) {
                continue;
            }
            // A helper adds to ENDED and then reads ownerParked; the reverse order here means no wake-up is lost.
            ownerParked = true;
            if (counters.get(ENDED) < tasks && finished.isEmpty()) {
                LockSupport.park(this);
                interrupted |= Thread.interrupted();
            }
            ownerParked = false;
        }
        drain(onDone);
        if (interrupted) {
            owner.interrupt();
        }
    }

    private void wakeOwner() {
        if (ownerParked) {
            LockSupport.unpark(owner);
        }
    }
}
