package io.github.symdirect.parallel;

import io.github.symdirect.Workers;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@link Workers#run}. ForkJoin helpers and the owning thread claim task numbers from one counter, which
 * balances uneven tasks. Helpers announce finished tasks on an MPSC queue; its offer and poll order a task's writes
 * before the owner's reads. The owner waits for claimed tasks only, never for a helper that has not started, so
 * nested jobs and a busy pool cannot deadlock.
 */
final class Job {
    /** Waking a parked thread takes tens of microseconds, longer than the gap between two rounds of a search. */
    private static final long SPIN_NANOS = 30_000;
    /** Until then a waiting thread stays awake, but gives its core to any other that wants it. */
    private static final long YIELD_NANOS = 1_000_000;

    private static final int QUEUE_CHUNK = 64;
    // Places in counters, each on a cache line of its own. A worker settles its tasks all at once, as it leaves.
    private static final int CLAIMED = 8;
    private static final int SETTLED = 16;

    private final ForkJoinPool pool;
    private final int count;
    private final Workers.Task task;
    private final Thread owner = Thread.currentThread();
    private final AtomicLongArray counters = new AtomicLongArray(SETTLED + CLAIMED);
    private final MpscUnboundedAtomicArrayQueue<Integer> finished = new MpscUnboundedAtomicArrayQueue<>(QUEUE_CHUNK);
    private volatile boolean ownerParked;
    private volatile @Nullable Throwable failure;
    private int failedIndex = Integer.MAX_VALUE;

    Job(ForkJoinPool pool, int count, Workers.Task task) {
        this.pool = pool;
        this.count = count;
        this.task = task;
    }

    void run(int workers, IntConsumer onDone) {
        pool.execute(new Helper(1, workers));
        int others = count;
        for (int index = claim(); index < count; index = claim()) {
            others--;
            if (attempt(index, 0)) {
                report(index, onDone);
            }
            drain(onDone);
        }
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
        counters.addAndGet(SETTLED, Math.max(0, count - counters.getAndSet(CLAIMED, count)));
    }

    private void drain(IntConsumer onDone) {
        for (Integer index = finished.poll(); index != null; index = finished.poll()) {
            report(index, onDone);
        }
    }

    private void awaitHelpers(int tasks, IntConsumer onDone) {
        boolean interrupted = false;
        long idleSince = System.nanoTime();
        while (counters.get(SETTLED) < tasks) {
            drain(onDone);
            if (staysAwake(idleSince)) {
                continue;
            }
            // A helper settles and then reads ownerParked; the reverse order here means no wake-up is lost.
            ownerParked = true;
            if (counters.get(SETTLED) < tasks && finished.isEmpty()) {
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

    /** Waits a moment, or returns false if it is time to park. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding is a courtesy; nothing depends on it.
    private static boolean staysAwake(long idleSince) {
        long idle = System.nanoTime() - idleSince;
        if (idle < SPIN_NANOS) {
            Thread.onSpinWait();
        } else if (idle < YIELD_NANOS) {
            Thread.yield();
        }
        return idle < YIELD_NANOS;
    }

    /** Halves a range of worker numbers until one is left, then works under that number. */
    @SuppressWarnings("serial") // ForkJoinTask is Serializable, but helpers never leave the JVM.
    private final class Helper extends RecursiveAction {
        private final int worker;
        private final int end;

        Helper(int worker, int end) {
            this.worker = worker;
            this.end = end;
        }

        @Override
        protected void compute() {
            for (int rest = end; rest - worker > 1 && counters.get(CLAIMED) < count; ) {
                int middle = (worker + rest) >>> 1;
                pool.execute(new Helper(middle, rest));
                rest = middle;
            }
            int done = 0;
            for (int index = claim(); index < count; index = claim()) {
                work(index);
                done++;
            }
            counters.addAndGet(SETTLED, done);
            wakeOwner();
            long idleSince = System.nanoTime();
            boolean awake = true;
            while (awake && getQueuedTaskCount() == 0 && !pool.hasQueuedSubmissions() && !pool.isShutdown()) {
                awake = staysAwake(idleSince);
            }
        }

        private void work(int index) {
            try {
                task.run(index, worker);
                finished.offer(index);
            } catch (Throwable thrown) {
                fail(index, thrown);
            }
            wakeOwner();
        }

        private void wakeOwner() {
            if (ownerParked) {
                LockSupport.unpark(owner);
            }
        }
    }
}
