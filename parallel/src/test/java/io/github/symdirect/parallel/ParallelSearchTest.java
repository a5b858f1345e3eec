package io.github.symdirect.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.ObjectiveException;
import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.problems.TestFunction;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParallelSearchTest {
    private static double sleepy(double[] x) {
        if (ThreadLocalRandom.current().nextInt(4) == 0) {
            LockSupport.parkNanos(ThreadLocalRandom.current().nextInt(200_000));
        }
        return TestFunction.RASTRIGIN.applyAsDouble(x);
    }

    private static String solve(Problem problem, Options.Builder options, int threads) {
        try (var workers = ForkJoinWorkers.ofThreads(threads)) {
            return describe(SymDirect.minimize(problem, options.workers(workers).build()));
        }
    }

    private static String describe(Result result) {
        return result + " " + result.lowerBound()
                + List.of(result.iterations(), result.boxesInside(), result.boxesPartial(), result.boxesOutside());
    }

    @ParameterizedTest
    @EnumSource
    void resultsAreIdenticalOnAnyNumberOfThreads(Preset preset) {
        for (Symmetry symmetry : List.of(Symmetry.full(), Symmetry.none(), Symmetry.blocks(2, 2))) {
            Problem problem = TestFunction.STYBLINSKI_TANG.problem(5, symmetry);
            Options.Builder options =
                    Options.builder().preset(preset).maxEvaluations(150_001).lipschitz(400);
            String expected = solve(problem, options, 1);
            assertEquals(expected, solve(problem, options, 2));
            assertEquals(expected, solve(problem, options, 8));
        }
    }

    @ParameterizedTest
    @EnumSource
    void resultsAreIdenticalWhenTheObjectiveSleepsAtRandom(Preset preset) {
        Options.Builder options = Options.builder().preset(preset).maxEvaluations(2500);
        String expected = solve(TestFunction.RASTRIGIN.problem(4), options, 1);
        for (int threads : new int[] {1, 2, 8}) {
            assertEquals(expected, solve(Problem.symmetric(4, -5, 6, ParallelSearchTest::sleepy), options, threads));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PAPER", "JONES"})
    void everyEvaluationBecomesExactlyOneBox(Preset preset) {
        AtomicInteger calls = new AtomicInteger();
        Problem problem = Problem.builder(4)
                .bounds(-5, 6)
                .symmetry(Symmetry.none())
                .objective(x -> calls.incrementAndGet() < 500 ? sleepy(x) : TestFunction.RASTRIGIN.applyAsDouble(x))
                .build();
        try (var workers = ForkJoinWorkers.ofThreads(8)) {
            Options.Builder options = Options.builder().preset(preset);
            Result result = SymDirect.minimize(
                    problem, options.maxIterations(60).workers(workers).build());
            assertEquals(calls.get(), result.evaluations());
            assertEquals(calls.get(), result.boxesInside());
        }
    }

    @Test
    void noTwoThreadsShareAPerWorkerObjective() {
        AtomicInteger made = new AtomicInteger();
        Problem problem = Problem.builder(4)
                .bounds(-5, 6)
                .objectivePerWorker(() -> {
                    made.incrementAndGet();
                    AtomicInteger users = new AtomicInteger();
                    return x -> {
                        assertEquals(1, users.incrementAndGet());
                        double value = sleepy(x);
                        users.decrementAndGet();
                        return value;
                    };
                })
                .build();
        solve(problem, Options.builder().maxEvaluations(2000), 4);
        assertTrue(made.get() > 1 && made.get() <= 4, made + " objectives");
    }

    @Test
    void anExceptionLeavesNothingRunningAndTheCheckpointResumes(@TempDir Path folder) {
        AtomicInteger running = new AtomicInteger();
        AtomicInteger answered = new AtomicInteger();
        AtomicInteger failAfter = new AtomicInteger(700);
        Problem problem = Problem.symmetric(4, -5, 6, x -> {
            if (answered.get() >= failAfter.get()) {
                throw new ArithmeticException(Double.toString(x[0]));
            }
            running.incrementAndGet();
            double value = sleepy(x);
            running.decrementAndGet();
            answered.incrementAndGet();
            return value;
        });
        Options.Builder options = Options.builder().maxEvaluations(1500).checkpoint(folder.resolve("log"), "test");
        try (var workers = ForkJoinWorkers.ofThreads(8)) {
            var thrown = assertThrows(
                    ObjectiveException.class,
                    () -> SymDirect.minimize(problem, options.workers(workers).build()));
            assertEquals(0, running.get());
            assertEquals(Double.toString(thrown.point()[0]), thrown.getCause().getMessage());
        }
        failAfter.set(Integer.MAX_VALUE);
        assertEquals(
                solve(TestFunction.RASTRIGIN.problem(4), Options.builder().maxEvaluations(1500), 1),
                solve(problem, options, 3));
        assertEquals(1500, answered.get());
    }

    @Test
    void manySolvesShareOneSetOfWorkers() {
        Problem problem = TestFunction.ACKLEY.problem(5);
        Options.Builder options = Options.builder().maxEvaluations(10_000).batch(500);
        String expected = solve(problem, options, 1);
        try (var workers = ForkJoinWorkers.ofThreads(4)) {
            Options shared = options.workers(workers).build();
            workers.run(24, (index, worker) -> assertEquals(expected, describe(SymDirect.minimize(problem, shared))));
        }
    }
}
