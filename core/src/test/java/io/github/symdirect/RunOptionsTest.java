package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Warm starts, samples, stalls, log scales, maxima and failures, alone and together. */
class RunOptionsTest {
    private static final Problem RASTRIGIN = Problem.symmetric(3, -5, 6, TestFunction.RASTRIGIN);

    /** Runs the tasks of a job last to first, as threads might. */
    private static final Workers BACKWARDS = new Workers() {
        @Override
        public int parallelism() {
            return 3;
        }

        @Override
        public void run(int count, Task task, IntConsumer onDone) {
            for (int index = count - 1; index >= 0; index--) {
                task.run(index, 1 + index % 2);
                onDone.accept(index);
            }
        }
    };

    private final List<Evaluation> samples = new ArrayList<>();
    private int calls;

    @ParameterizedTest
    @EnumSource
    void collectingSamplesChangesNothing(Preset preset) {
        Options.Builder options = upTo(777).preset(preset).lipschitz(200);
        Result plain = SymDirect.minimize(RASTRIGIN, options.build());
        assertEquals(summary(plain), summary(solve(RASTRIGIN, options)));
        assertEquals(777, samples.size());
        assertTrue(samples.contains(new Evaluation(plain.x(), plain.value())));
    }

    @ParameterizedTest
    @EnumSource
    void aWarmStartIsFreeEndsNoWorseAndRepeatsNothing(Preset preset) {
        Result first = solve(RASTRIGIN, upTo(400).preset(preset));
        List<Evaluation> earlier = List.copyOf(samples);
        for (int budget : new int[] {1, 300}) {
            Result second = solve(RASTRIGIN, upTo(budget).preset(preset).warmStart(earlier));
            assertEquals(budget, second.evaluations());
            assertTrue(second.value() <= first.value());
            assertTrue(Collections.disjoint(new HashSet<>(earlier), samples));
        }
    }

    @Test
    void aWarmStartLeadsToANarrowBasin() {
        Problem needle = Problem.symmetric(
                4, -100, 100, x -> Math.min(1, 50 * Math.pow(x[0] - 71, 2) + Math.pow(x[1] + x[2] - x[3], 2)));
        Evaluation near = new Evaluation(new double[] {-20, 71.1, -37, -17}, 0.5);
        assertTrue(solve(needle, upTo(500).warmStart(List.of(near))).value() < 1e-6);
    }

    @Test
    void warmStartPointsOutsideTheBoundsAreLeftOutWithAWarning() {
        List<String> warnings = new ArrayList<>();
        Evaluation inside = new Evaluation(new double[] {6, 0, -5}, -1);
        Options.Builder options = upTo(9).warnings(warnings::add);
        options.warmStart(List.of(new Evaluation(new double[] {0, 0, 6.1}, -2), inside));
        assertEquals(-1, solve(RASTRIGIN, options).value());
        assertEquals(List.of("warm-start points outside the bounds are left out: 1 of 2"), warnings);

        options.warmStart(List.of(inside, new Evaluation(new double[] {0, 0, Double.NaN}, 1)));
        String message = assertThrows(IllegalArgumentException.class, () -> solve(RASTRIGIN, options))
                .getMessage();
        assertTrue(message.contains("coordinate 3 of warm-start point 2"), message);
    }

    @Test
    void stallsExactlyThatManyEvaluationsAfterTheLastRealGain() {
        ToDoubleFunction<double[]> creeping = x -> Math.max(1, 40 - ++calls) - 1e-14 * calls;
        Result result =
                solve(Problem.symmetric(2, 0, 1, creeping), Options.builder().stall(123));
        assertEquals(StopReason.STALL, result.stop());
        assertEquals(39 + 123, result.evaluations());
    }

    /** Rounds of {@code jones} are longer than the stall, so they run in parts. */
    @ParameterizedTest
    @EnumSource
    void aStallThatIsPutOffChangesNothing(Preset preset) {
        Problem falling = Problem.symmetric(3, 0, 1, x -> ++calls % 5 == 0 && calls <= 3000 ? -calls : 1);
        solve(falling, upTo(3007).preset(preset));
        List<Evaluation> expected = List.copyOf(samples);
        calls = 0;
        Result result = solve(falling, upTo(9999).preset(preset).stall(7));
        assertEquals(StopReason.STALL, result.stop());
        assertEquals(expected, samples);
    }

    @ParameterizedTest
    @EnumSource
    void neverRepeatHoldsBeyondTheUsualLifeOfTheCache(Preset preset) {
        Set<List<Double>> seen = new HashSet<>();
        Problem problem = Problem.symmetric(3, -5, 5, x -> {
            seen.add(List.of(x[0], x[1], x[2]));
            return TestFunction.STYBLINSKI_TANG.applyAsDouble(x);
        });
        SymDirect.minimize(problem, upTo(120_000).preset(preset).neverRepeat().build());
        assertEquals(120_000, seen.size());
    }

    @Test
    void aLogScaleReachesEveryMagnitudeAndKeepsBoundsAndStartExact() {
        Problem problem = Problem.builder(2)
                .bounds(1e-12, 1e3)
                .allLogScale()
                .objective(x -> Math.pow(Math.log(x[1] / 3e-9), 2) - x[0] / 1000)
                .build();
        Result result = solve(problem, upTo(600).start(0.1, 7));
        assertArrayEquals(new double[] {7, 0.1}, samples.get(0).x());
        assertEquals(1e3, result.x()[0]);
        assertEquals(3e-9, result.x()[1], 1e-12);
    }

    @Test
    void aMaximumKeepsItsSignInResultTargetAndBound() {
        Problem negated = Problem.builder(3)
                .bounds(-5, 6)
                .maximize()
                .objective(x -> -TestFunction.RASTRIGIN.applyAsDouble(x))
                .build();
        Result least = solve(RASTRIGIN, upTo(5000).target(2).lipschitz(200));
        Result most = solve(negated, upTo(5000).target(-2).lipschitz(200));
        assertEquals(StopReason.TARGET, most.stop());
        assertEquals(List.of(-least.value(), least.evaluations()), List.of(most.value(), most.evaluations()));
        assertEquals(-least.lowerBound().orElseThrow(), most.upperBound().orElseThrow());
        assertTrue(most.lowerBound().isEmpty() && samples.stream().allMatch(sample -> sample.value() <= 0));
    }

    @Test
    void aFailureIsSkippedAndItsObjectiveReplaced() {
        Problem problem = Problem.builder(2)
                .bounds(-2, 3)
                .objectivePerWorker(() -> {
                    calls++;
                    return RunOptionsTest::failsNearTheCenter;
                })
                .build();
        Result result = solve(problem, upTo(500).skipFailures(50));
        assertEquals(0, result.value(), 1e-9);
        assertEquals(
                samples.stream().filter(sample -> Double.isNaN(sample.value())).count(), result.failures());
        assertTrue(result.failures() > 0 && calls >= result.failures());

        Problem batched = Problem.builder(2)
                .bounds(-2, 3)
                .batchObjective(points -> Arrays.stream(points)
                        .mapToDouble(RunOptionsTest::failsNearTheCenter)
                        .toArray())
                .build();
        assertEquals(summary(result), summary(solve(batched, upTo(500).skipFailures(50))));
    }

    @Test
    void givesUpAfterFailuresInARowAndResumesOnceMended(@TempDir Path folder) {
        Problem broken = Problem.symmetric(2, 0, 1, x -> ++calls > 30 ? failsNearTheCenter(new double[2]) : x[0]);
        Options.Builder options = upTo(100).skipFailures(7).checkpoint(folder.resolve("log"), "f");
        Progress last = assertThrows(ObjectiveException.class, () -> solve(broken, options))
                .progress()
                .orElseThrow();
        assertTrue(last.found() && last.failures() >= 7 && last.evaluations() == 30 + last.failures());
        Result resumed = solve(Problem.symmetric(2, 0, 1, x -> x[0]), options);
        assertEquals(List.of(100L, last.failures()), List.of(resumed.evaluations(), resumed.failures()));
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFAULT", "PAPER"})
    void aWideRegionOfFailuresDoesNotMakeItGiveUp(Preset preset) {
        Problem problem = Problem.symmetric(
                2, -5, 5, x -> x[0] > 2 || x[1] < -2 ? failsNearTheCenter(new double[2]) : x[0] * x[1]);
        Result result = solve(problem, upTo(20_000).preset(preset).skipFailures(100));
        assertTrue(result.failures() > 500, summary(result).toString());
    }

    /** Boxes without a value all tie, so {@code jones} spends whole rounds of thousands of points among them. */
    @Test
    void jonesTreatsAWideRegionOfFailuresAsUndefined() {
        Problem undefined = Problem.symmetric(2, -5, 5, x -> x[0] > 2 || x[1] < -2 ? Double.NaN : x[0] * x[1]);
        Problem failing = Problem.symmetric(
                2, -5, 5, x -> x[0] > 2 || x[1] < -2 ? failsNearTheCenter(new double[2]) : x[0] * x[1]);
        solve(undefined, upTo(20_000).preset(Preset.JONES));
        List<Evaluation> expected = List.copyOf(samples);
        Result result = solve(failing, upTo(20_000).preset(Preset.JONES).skipFailures(100));
        assertEquals(expected, samples);
        assertTrue(result.failures() > 5000, summary(result).toString());
    }

    @Test
    void anInterruptOrACancellationIsNoFailureToSkip() {
        Problem interrupted = Problem.symmetric(2, 0, 1, x -> {
            if (++calls == 20) {
                throw new IllegalStateException(new InterruptedException());
            }
            return x[0];
        });
        Result result = solve(interrupted, upTo(100).skipFailures(9));
        assertTrue(Thread.interrupted());
        assertEquals(List.of(StopReason.INTERRUPTED, 0L), List.of(result.stop(), result.failures()));
        Problem cancelled = Problem.symmetric(2, 0, 1, x -> {
            throw new CancellationException();
        });
        assertThrows(ObjectiveException.class, () -> solve(cancelled, upTo(100).skipFailures(9)));
        assertEquals(List.of(), samples);
    }

    @ParameterizedTest
    @EnumSource
    void allOptionsTogetherResumeAndDoNotDependOnTheWorkers(Preset preset, @TempDir Path folder) throws IOException {
        Problem problem = Problem.builder(5)
                .bounds(1, 9)
                .symmetry(Symmetry.blocks(2, 2))
                .integer(1, 3)
                .logScale(2, 4)
                .maximize()
                .constrainedObjective(1, this::mixed)
                .build();
        double[] earlier = {2, 3, 4, 1, 5};
        double[] values = mixed(earlier);
        Path log = folder.resolve("log");
        Options.Builder options = upTo(3000)
                .preset(preset)
                .batch(8)
                .optima(3)
                .stall(2900)
                .skipFailures(100)
                .warmStart(List.of(new Evaluation(earlier, values[0], values[1])));
        Result unbroken = solve(problem, options);
        List<Evaluation> unbrokenSamples = List.copyOf(samples);
        assertTrue(
                unbroken.feasible()
                        && unbroken.failures() > 0
                        && unbroken.optima().size() > 1,
                summary(unbroken).toString());

        options.checkpoint(log, "mixed").workers(BACKWARDS);
        assertEquals(summary(unbroken), summary(solve(problem, options)));
        byte[] whole = Files.readAllBytes(log);
        for (int lost : new int[] {0, 1, 333, 1200}) {
            Files.write(log, Arrays.copyOf(whole, whole.length - lost * (16 + 7 * 8)));
            calls = 0;
            assertEquals(summary(unbroken), summary(solve(problem, options)));
            assertEquals(unbrokenSamples, samples);
            assertEquals(lost, calls);
        }
    }

    private double[] mixed(double[] x) {
        calls++;
        if (x[4] > 8) {
            throw new ArithmeticException();
        }
        return new double[] {Math.sin(x[0] * x[1]) + Math.sin(x[2] * x[3]) + x[4] / 9, x[1] + x[3] + x[4] - 9};
    }

    private static double failsNearTheCenter(double[] x) {
        if (Math.hypot(x[0] - 0.5, x[1] - 0.5) < 0.8) {
            throw new IllegalStateException("diverged");
        }
        return Math.pow(x[0] - 2, 2) + Math.pow(x[1] + 1, 2);
    }

    private Result solve(Problem problem, Options.Builder options) {
        samples.clear();
        return SymDirect.minimize(problem, options.samples(samples::add).build());
    }

    private static Options.Builder upTo(int evaluations) {
        return Options.builder().maxEvaluations(evaluations);
    }

    private static List<Object> summary(Result result) {
        return List.of(
                result.toString(),
                result.iterations(),
                result.failures(),
                result.boxesInside(),
                result.boxesOutside(),
                result.lowerBound(),
                result.optima());
    }
}
