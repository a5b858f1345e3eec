package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.internal.store.MemoryAllowance;
import io.github.symdirect.problems.TestFunction;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoppingTest {
    private static final Problem RASTRIGIN = TestFunction.RASTRIGIN.problem(4);

    private static Options.Builder with(Preset preset) {
        return Options.builder().preset(preset);
    }

    @ParameterizedTest
    @EnumSource
    void everyBudgetIsSpentExactly(Preset preset) {
        for (int budget = 1; budget <= 150; budget++) {
            List<Double> values = new ArrayList<>();
            Problem problem = Problem.symmetric(4, -5, 6, x -> {
                values.add(TestFunction.RASTRIGIN.applyAsDouble(x));
                return values.get(values.size() - 1);
            });
            Result result = SymDirect.minimize(
                    problem, with(preset).maxEvaluations(budget).build());
            assertEquals(budget, values.size());
            assertEquals(budget, result.evaluations());
            assertEquals(StopReason.MAX_EVALUATIONS, result.stop());
            assertEquals(values.stream().min(Double::compare).orElseThrow(), result.value());
            assertEquals(TestFunction.RASTRIGIN.applyAsDouble(result.x()), result.value());
        }
    }

    @ParameterizedTest
    @EnumSource
    void stopsAfterTheGivenRounds(Preset preset) {
        List<Long> seen = new ArrayList<>();
        Options options = with(preset)
                .maxIterations(3)
                .listener(progress -> seen.add(progress.iterations()))
                .build();
        assertEquals(
                StopReason.MAX_ITERATIONS,
                SymDirect.minimize(RASTRIGIN, options).stop());
        assertEquals(List.of(0L, 1L, 2L, 3L), seen);
    }

    @ParameterizedTest
    @EnumSource
    void stopsAtTheGivenBoxSize(Preset preset) {
        Result result = SymDirect.minimize(
                TestFunction.SPHERE.problem(3), with(preset).minSize(1e-6).build());
        assertEquals(StopReason.MIN_SIZE, result.stop());
        assertEquals(0, result.value(), 1e-8);
    }

    @ParameterizedTest
    @EnumSource
    void aConstantFunctionEndsAtTheDefaultBudget(Preset preset) {
        Result result = SymDirect.minimize(
                Problem.symmetric(3, 0, 1, x -> 7), with(preset).minSize(1e-12).build());
        assertEquals(StopReason.MAX_EVALUATIONS, result.stop());
        assertEquals(100_000, result.evaluations());
        assertEquals(7, result.value());
    }

    @Test
    void aTimeLimitAlwaysAllowsTheFirstSample() {
        Result result = SymDirect.minimize(
                RASTRIGIN, Options.builder().timeLimit(Duration.ofNanos(1)).build());
        assertEquals(StopReason.TIME_LIMIT, result.stop());
        assertTrue(result.found());
    }

    @ParameterizedTest
    @EnumSource
    void noEvaluationStartsAfterTheTimeLimit(Preset preset) {
        Duration limit = Duration.ofMillis(300);
        AtomicInteger calls = new AtomicInteger();
        Problem problem = Problem.symmetric(4, -5, 6, x -> {
            if (calls.incrementAndGet() == 20_000) {
                for (long began = System.nanoTime(); System.nanoTime() - began <= limit.toNanos(); ) {
                    LockSupport.parkNanos(limit.toNanos());
                }
            }
            return TestFunction.RASTRIGIN.applyAsDouble(x);
        });
        Result result =
                SymDirect.minimize(problem, with(preset).timeLimit(limit).build());
        assertEquals(StopReason.TIME_LIMIT, result.stop());
        assertEquals(calls.get(), result.evaluations());
        assertTrue(calls.get() <= 20_000, calls + " calls");
    }

    @ParameterizedTest
    @EnumSource
    void aListenersUndeclaredExceptionReachesTheCaller(Preset preset) {
        Options options = with(preset)
                .listener(progress -> progress.iterations() < 3 || StoppingTest.<Error>raise(new IOException()))
                .build();
        assertThrows(IOException.class, () -> SymDirect.minimize(RASTRIGIN, options));
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> boolean raise(Throwable thrown) throws T {
        throw (T) thrown;
    }

    @Test
    void aListenerCanStopTheRun() {
        Options options = Options.builder()
                .listener(progress -> progress.iterations() < 20)
                .build();
        Result result = SymDirect.minimize(RASTRIGIN, options);
        assertEquals(StopReason.LISTENER, result.stop());
        assertEquals(20, result.iterations());
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptReturnsTheBestSoFarEvenIfTheObjectiveThrows(Preset preset) {
        for (boolean throwing : new boolean[] {false, true}) {
            AtomicInteger calls = new AtomicInteger();
            Problem problem = Problem.symmetric(4, -5, 6, x -> {
                if (calls.incrementAndGet() == 50) {
                    if (throwing) {
                        throw new IllegalStateException(new InterruptedException());
                    }
                    Thread.currentThread().interrupt();
                }
                return TestFunction.RASTRIGIN.applyAsDouble(x);
            });
            Result result = SymDirect.minimize(problem, with(preset).build());
            assertTrue(Thread.interrupted());
            assertEquals(StopReason.INTERRUPTED, result.stop());
            assertEquals(throwing ? 49 : 50, result.evaluations());
            Options same = with(preset).maxEvaluations(result.evaluations()).build();
            assertArrayEquals(SymDirect.minimize(RASTRIGIN, same).x(), result.x());
        }
    }

    @ParameterizedTest
    @EnumSource
    void stopsBeforeTheBoxesPassTheMemoryLimit(Preset preset) {
        // On a constant, the original DIRECT divides all boxes in every round.
        Result result = SymDirect.minimize(
                Problem.symmetric(4, 0, 1, x -> 1),
                with(preset).maxEvaluations(10_000_000).memoryLimit(500_000).build());
        assertEquals(StopReason.MEMORY_LIMIT, result.stop());
        long bytes = (result.boxesInside() + result.boxesPartial()) * (8 * 4 + 32);
        assertTrue(bytes <= 500_000 && bytes > 25_000, bytes + " bytes");
    }

    @Test
    void runsGiveTheirShareOfTheHeapBack() {
        long before = new MemoryAllowance(MemoryAllowance.SHARED).limit();
        long[] during = {before};
        Options options = Options.builder()
                .listener(progress -> (during[0] = new MemoryAllowance(MemoryAllowance.SHARED).limit()) == before)
                .build();
        SymDirect.minimize(RASTRIGIN, options);
        assertTrue(during[0] < before);
        assertEquals(before, new MemoryAllowance(MemoryAllowance.SHARED).limit());
    }

    @ParameterizedTest
    @EnumSource
    void endsWhenNothingIsLeftToFind(Preset preset) {
        List<Problem> problems = List.of(
                Problem.symmetric(2, 3, 3, x -> x[0]),
                Problem.symmetric(2, 1, 1 + 4 * Math.ulp(1.0), x -> x[0]),
                Problem.symmetric(2, 0, 1, x -> x[0] > 0.7 ? Double.NEGATIVE_INFINITY : 0));
        for (Problem problem : problems) {
            assertEquals(
                    StopReason.EXHAUSTED,
                    SymDirect.minimize(problem, with(preset).build()).stop());
        }
    }
}
