package io.github.symdirect.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.ObjectiveException;
import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.StopReason;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.problems.TestFunction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AsynchronousTest {
    private static final int EVALUATORS = 8;

    private final ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(EVALUATORS + 1);
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger running = new AtomicInteger();

    /** Each call has ended, and had a point of its own. */
    @AfterEach
    void checkCalls() {
        assertEquals(0, running.get());
        workers.close();
        assertEquals(calls.get(), seen.size());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 9, 100, 3000})
    void spendsExactlyTheBudget(int budget) {
        Thread caller = Thread.currentThread();
        Result result = SymDirect.minimize(
                rastrigin(),
                options()
                        .maxEvaluations(budget)
                        .samples(sample -> assertSame(caller, Thread.currentThread()))
                        .build());
        assertEquals(StopReason.MAX_EVALUATIONS, result.stop());
        assertEquals(budget, result.evaluations());
        assertEquals(budget, calls.get());
        assertEquals(TestFunction.RASTRIGIN.applyAsDouble(result.x()), result.value());
    }

    @Test
    void reachesATargetAndCountsTheEvaluationsStillUnderWay() {
        Result result = SymDirect.minimize(rastrigin(), options().target(0).build());
        assertEquals(StopReason.TARGET, result.stop());
        assertEquals(calls.get(), result.evaluations());
    }

    @Test
    void oneSlowEvaluationHoldsUpNoOther() {
        CompletableFuture<Void> manyOthers = new CompletableFuture<>();
        AtomicInteger number = new AtomicInteger();
        Problem problem = Problem.symmetric(4, -5, 6, uneven(x -> {
            int own = number.incrementAndGet();
            if (own == 50) {
                manyOthers.join();
            } else if (own == 2000) {
                manyOthers.complete(null);
            }
            return TestFunction.RASTRIGIN.applyAsDouble(x);
        }));
        assertEquals(
                2500,
                SymDirect.minimize(problem, options().maxEvaluations(2500).build())
                        .evaluations());
    }

    @Test
    void stallsAfterExactlyThatManyEvaluations() {
        Result result = SymDirect.minimize(
                Problem.symmetric(3, 0, 1, uneven(x -> 1)), options().stall(300).build());
        assertEquals(StopReason.STALL, result.stop());
        assertEquals(301, calls.get());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void provesAGap(boolean localSearch) {
        Problem problem = Problem.symmetric(2, 0, 1, uneven(x -> Math.hypot(x[0] - 0.7, x[1] - 0.2)));
        Result result = SymDirect.minimize(
                problem,
                options().localSearch(localSearch).lipschitz(1).gap(1e-3).build());
        assertEquals(StopReason.GAP, result.stop());
        assertTrue(result.lowerBound().orElseThrow() <= 0 && result.value() <= 1e-3, result::toString);
    }

    @Test
    void exhaustsTheIntegers() {
        Problem problem = Problem.builder(3)
                .bounds(0, 6)
                .integer(1, 2, 3)
                .objective(uneven(x -> Math.abs(x[0] * x[1] * x[2] - 30)))
                .build();
        Result result = SymDirect.minimize(problem, options().optima(2).build());
        assertEquals(StopReason.EXHAUSTED, result.stop());
        assertEquals(84, calls.get());
        assertEquals(0, result.value());
    }

    @Test
    void followsAConstraint() {
        ToDoubleFunction<double[]> sum = uneven(x -> x[0] + x[1] + x[2]);
        Problem problem = Problem.builder(3)
                .bounds(-2, 3)
                .symmetry(Symmetry.none())
                .constrainedObjective(1, x ->
                        new double[] {sum.applyAsDouble(x), TestFunction.SPHERE.applyAsDouble(x) - 3})
                .build();
        assertEquals(
                StopReason.TARGET,
                SymDirect.minimize(problem, options().target(-3).build()).stop());
    }

    @Test
    void resumesFromACheckpointWithEitherKindOfRun(@TempDir Path folder) {
        Path log = folder.resolve("log");
        double first = SymDirect.minimize(
                        rastrigin(),
                        options().checkpoint(log, "f").maxEvaluations(300).build())
                .value();
        SymDirect.minimize(
                rastrigin(),
                Options.builder().checkpoint(log, "f").maxEvaluations(500).build());
        Result last = SymDirect.minimize(
                rastrigin(), options().checkpoint(log, "f").maxEvaluations(900).build());
        assertEquals(900, last.evaluations());
        assertEquals(900, calls.get());
        assertTrue(last.value() <= first);
    }

    @Test
    void aFailureEndsTheRunWithTheBestPointSoFar() {
        ObjectiveException failure = assertThrows(
                ObjectiveException.class,
                () -> SymDirect.minimize(failingFrom(200), options().build()));
        assertEquals("broken", failure.getCause().getMessage());
        assertTrue(calls.get() <= 200 + 2 * EVALUATORS, calls::toString);
    }

    @Test
    void givesUpAfterFailuresInARow() {
        ObjectiveException failure = assertThrows(
                ObjectiveException.class,
                () -> SymDirect.minimize(
                        failingFrom(200), options().skipFailures(30).build()));
        assertTrue(failure.getMessage().contains("30 points in a row"), failure::getMessage);
        assertTrue(calls.get() >= 229 && calls.get() < 1000, calls::toString);
    }

    @Test
    void skipsARegionOfFailures() {
        Problem problem = Problem.symmetric(3, -5, 6, uneven(x -> {
            if (x[0] > 2) {
                throw new IllegalStateException("too large");
            }
            return TestFunction.RASTRIGIN.applyAsDouble(x);
        }));
        Result result = SymDirect.minimize(
                problem, options().skipFailures(100).maxEvaluations(3000).build());
        assertEquals(3000, result.evaluations());
        assertEquals(0, result.value(), 1e-6);
    }

    @Test
    void stopsOnAnInterruptAndAtATimeLimit() {
        Thread caller = Thread.currentThread();
        Problem problem = Problem.symmetric(4, -5, 6, x -> {
            if (x[0] > 4) {
                caller.interrupt();
            }
            return TestFunction.RASTRIGIN.applyAsDouble(x);
        });
        assertEquals(
                StopReason.INTERRUPTED,
                SymDirect.minimize(problem, options().build()).stop());
        assertTrue(Thread.interrupted());
        Result timed = SymDirect.minimize(
                rastrigin(), options().timeLimit(Duration.ofMillis(50)).build());
        assertEquals(StopReason.TIME_LIMIT, timed.stop());
        assertEquals(calls.get(), timed.evaluations());
        assertFalse(Thread.interrupted());
    }

    @Test
    void endsInABusyPool() {
        ForkJoinPool pool = new ForkJoinPool(
                3,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                3,
                3,
                1,
                saturated -> true,
                1,
                TimeUnit.MINUTES);
        CompletableFuture<Void> release = new CompletableFuture<>();
        try {
            for (int thread = 0; thread < 3; thread++) {
                pool.execute(release::join);
            }
            Options options = options()
                    .workers(ForkJoinWorkers.on(pool))
                    .maxEvaluations(200)
                    .build();
            assertEquals(200, SymDirect.minimize(rastrigin(), options).evaluations());
        } finally {
            release.complete(null);
            pool.shutdown();
        }
    }

    @Test
    void refusesWhatItCannotServe() {
        assertThrows(IllegalArgumentException.class, options().preset(Preset.PAPER)::build);
        assertThrows(IllegalArgumentException.class, options().batch(4)::build);
        Problem batched = Problem.builder(2)
                .bounds(0, 1)
                .batchObjective(points -> new double[points.length])
                .build();
        assertThrows(
                IllegalArgumentException.class,
                () -> SymDirect.minimize(batched, options().build()));
    }

    private Options.Builder options() {
        return Options.builder().asynchronous().workers(workers);
    }

    private Problem rastrigin() {
        return Problem.symmetric(4, -5, 6, uneven(TestFunction.RASTRIGIN));
    }

    private Problem failingFrom(int call) {
        AtomicInteger ended = new AtomicInteger();
        return Problem.symmetric(4, -5, 6, uneven(x -> {
            if (ended.incrementAndGet() >= call) {
                throw new IllegalStateException("broken");
            }
            return TestFunction.RASTRIGIN.applyAsDouble(x);
        }));
    }

    /** Makes the values come back out of order. */
    private ToDoubleFunction<double[]> uneven(ToDoubleFunction<double[]> f) {
        return x -> {
            calls.incrementAndGet();
            seen.add(Arrays.toString(x));
            assertTrue(running.incrementAndGet() <= EVALUATORS);
            try {
                LockSupport.parkNanos(ThreadLocalRandom.current().nextInt(300_000));
                return f.applyAsDouble(x);
            } finally {
                running.decrementAndGet();
            }
        };
    }
}
