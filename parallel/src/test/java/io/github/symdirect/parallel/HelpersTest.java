package io.github.symdirect.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tasks here sleep until enough threads have come, so that two cores can stand in for many. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HelpersTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 8, 64})
    void everyThreadTakesPartWhetherItWasAwakeOrParked(int threads) {
        try (var workers = ForkJoinWorkers.ofThreads(threads)) {
            for (int job = 0; job < 30; job++) {
                meet(workers, threads, () -> {});
                LockSupport.parkNanos(job % 10 * 200_000L);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 64})
    void everyThreadTakesPartWhenTheCallerIsInThePool(int threads) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        Workers workers = ForkJoinWorkers.on(pool);
        CompletableFuture.runAsync(
                        () -> {
                            for (int job = 0; job < 30; job++) {
                                meet(workers, threads, () -> {});
                            }
                        },
                        pool)
                .join();
        pool.shutdown();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 64})
    void nestedJobsTogetherFillTheThreads(int threads) {
        try (var workers = ForkJoinWorkers.ofThreads(threads)) {
            for (int job = 0; job < 20; job++) {
                CountDownLatch absent = new CountDownLatch(threads);
                workers.run(4, (outer, worker) -> workers.run(threads / 4, (inner, same) -> arrive(absent)));
            }
        }
    }

    @Test
    void helpersGiveWayToOtherWorkersOnTheSamePool() {
        ForkJoinPool pool = new ForkJoinPool(4);
        CompletableFuture.runAsync(
                        () -> {
                            for (int job = 0; job < 30; job++) {
                                meet(ForkJoinWorkers.on(pool), 4, () -> {});
                            }
                        },
                        pool)
                .join();
        pool.shutdown();
    }

    @Test
    void aBusyPoolKeepsNoDataAndFewHelpers() throws InterruptedException {
        ForkJoinPool pool = new ForkJoinPool(2);
        Semaphore release = new Semaphore(0);
        CountDownLatch busy = new CountDownLatch(2);
        for (int thread = 0; thread < 2; thread++) {
            pool.execute(() -> {
                busy.countDown();
                release.acquireUninterruptibly();
            });
        }
        busy.await();
        Workers workers = ForkJoinWorkers.on(pool);
        WeakReference<int[]> data = runJobOnNewData(workers);
        for (int job = 0; job < 100; job++) {
            runJobOnNewData(workers);
        }
        for (int attempt = 0; attempt < 20 && data.get() != null; attempt++) {
            System.gc();
        }
        assertNull(data.get());
        assertTrue(pool.getQueuedSubmissionCount() <= 2);
        release.release(2);
        pool.shutdown();
    }

    @Test
    void tasksSeeTheCallersClassLoaderAndThePoolKeepsItsOwn() {
        ForkJoinPool pool = new ForkJoinPool(8);
        ClassLoader loader = new ClassLoader() {};
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Thread.currentThread().setContextClassLoader(loader);
        meet(ForkJoinWorkers.on(pool), 8, () -> {
            assertSame(loader, Thread.currentThread().getContextClassLoader());
            threads.add(Thread.currentThread());
        });
        assertTrue(threads.remove(Thread.currentThread()));
        while (!pool.isQuiescent()) {
            Thread.yield();
        }
        threads.forEach(thread -> assertNotSame(loader, thread.getContextClassLoader()));
        pool.shutdown();
    }

    @Test
    void anInterruptThatATaskLeavesOnAHelperStaysInItsJob() {
        Thread caller = Thread.currentThread();
        try (var workers = ForkJoinWorkers.ofThreads(4)) {
            for (int job = 0; job < 10; job++) {
                meet(workers, 4, () -> {
                    assertFalse(Thread.currentThread().isInterrupted());
                    if (Thread.currentThread() != caller) {
                        Thread.currentThread().interrupt();
                    }
                });
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 64})
    void closingInMidRunLeavesTheRestToTheCaller(int threads) {
        ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(threads);
        meet(workers, threads, workers::close);
        workers.close();
        Thread caller = Thread.currentThread();
        AtomicInteger reported = new AtomicInteger();
        workers.run(
                100,
                (index, worker) -> assertSame(caller, Thread.currentThread()),
                index -> reported.incrementAndGet());
        assertEquals(100, reported.get());
    }

    private static WeakReference<int[]> runJobOnNewData(Workers workers) {
        int[] data = new int[8];
        workers.run(data.length, (index, worker) -> data[index]++);
        return new WeakReference<>(data);
    }

    /** Runs a job that can only end if each of its tasks has a thread of its own. */
    private static void meet(Workers workers, int tasks, Runnable afterwards) {
        CountDownLatch absent = new CountDownLatch(tasks);
        workers.run(tasks, (index, worker) -> {
            arrive(absent);
            afterwards.run();
        });
    }

    /**
     * Java 17's pool can overlook a task that one of its threads queues while another goes to sleep. Work from outside
     * wakes that thread and starts no helper, so a helper that was never started is still missed.
     */
    private static void arrive(CountDownLatch absent) {
        absent.countDown();
        ForkJoinPool pool = ForkJoinTask.getPool();
        try {
            for (int seconds = 0; seconds < 60 && !absent.await(1, TimeUnit.SECONDS); seconds++) {
                if (pool != null && pool.getQueuedTaskCount() > 0) {
                    new Thread(() -> pool.execute(() -> {})).start();
                }
            }
            assertEquals(0, absent.getCount(), "a thread never came");
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
