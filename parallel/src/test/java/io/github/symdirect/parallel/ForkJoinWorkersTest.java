package io.github.symdirect.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The timeout turns a deadlock into a failure; it measures nothing. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ForkJoinWorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void everyTaskRunsOnceAndIsReportedOnceToTheCaller(int threads) {
        Thread caller = Thread.currentThread();
        try (var workers = ForkJoinWorkers.ofThreads(threads)) {
            AtomicIntegerArray seats = new AtomicIntegerArray(threads);
            for (int count = 0; count < 600; count++) {
                int[] steps = new int[count];
                workers.run(
                        count,
                        (index, worker) -> {
                            assertEquals(1, seats.incrementAndGet(worker));
                            steps[index]++;
                            seats.decrementAndGet(worker);
                        },
                        index -> {
                            assertSame(caller, Thread.currentThread());
                            steps[index] *= 10;
                        });
                assertTrue(Arrays.stream(steps).allMatch(step -> step == 10));
            }
        }
    }

    @Test
    void allThreadsWorkAtOnceAndEndOnClose() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        try (var workers = ForkJoinWorkers.ofThreads(8)) {
            Phaser allPresent = new Phaser(8);
            for (int repeat = 0; repeat < 50; repeat++) {
                workers.run(8, (index, worker) -> {
                    threads.add(Thread.currentThread());
                    // Spins, because a pool adds threads for tasks that block in a phaser.
                    for (int phase = allPresent.arrive(); allPresent.getPhase() == phase; ) {
                        Thread.yield();
                    }
                });
            }
        }
        assertTrue(threads.remove(Thread.currentThread()));
        assertEquals(7, threads.size());
        assertTrue(threads.stream().noneMatch(Thread::isAlive));
    }

    @Test
    void theLowestFailureIsThrownAfterRunningTasksEnd() {
        AtomicInteger running = new AtomicInteger();
        AtomicInteger begun = new AtomicInteger();
        try (var workers = ForkJoinWorkers.ofThreads(4)) {
            var thrown = assertThrows(
                    IllegalStateException.class,
                    () -> workers.run(1000, (index, worker) -> {
                        begun.incrementAndGet();
                        running.incrementAndGet();
                        LockSupport.parkNanos(index == 5 ? 30_000_000 : 100_000);
                        running.decrementAndGet();
                        if (index >= 5) {
                            throw new IllegalStateException("task " + index);
                        }
                    }));
            assertEquals("task 5", thrown.getMessage());
            assertEquals(0, running.get());
            assertTrue(begun.get() <= 5 + 4);
        }
    }

    @Test
    void nestedJobsFinishOnTheCallersPoolWhichStaysOpen() {
        ForkJoinPool pool = new ForkJoinPool(2);
        AtomicInteger total = new AtomicInteger();
        try (var workers = ForkJoinWorkers.on(pool)) {
            pool.submit(() -> workers.run(
                            30, (outer, worker) -> workers.run(30, (inner, same) -> total.incrementAndGet())))
                    .join();
        }
        assertEquals(900, total.get());
        assertFalse(pool.isShutdown());
        pool.shutdown();
    }

    @Test
    void anInterruptNeitherEndsAJobNorIsLost() {
        AtomicInteger done = new AtomicInteger();
        try (var workers = ForkJoinWorkers.ofThreads(3)) {
            Thread.currentThread().interrupt();
            workers.run(
                    50,
                    (index, worker) -> {
                        LockSupport.parkNanos(2_000_000);
                    },
                    index -> done.incrementAndGet());
        }
        assertTrue(Thread.interrupted());
        assertEquals(50, done.get());
    }
}
