package io.github.symdirect.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.problems.TestFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Looks at the rounds that the objective receives. */
class RoundsTest {
    private static final List<Symmetry> SYMMETRIES = List.of(Symmetry.full(), Symmetry.none(), Symmetry.blocks(2, 2));

    /** Returns the sizes of a run's rounds, and checks that it evaluates no point twice and counts what it evaluates. */
    private static List<Integer> rounds(
            Problem.Builder problem, ToDoubleFunction<double[]> f, Options.Builder options) {
        List<Integer> sizes = new ArrayList<>();
        Set<List<Double>> seen = new HashSet<>();
        problem.batchObjective(points -> {
            sizes.add(points.length);
            for (double[] point : points) {
                assertTrue(
                        seen.add(Arrays.stream(point).map(x -> x + 0.0).boxed().toList()), "evaluated twice");
            }
            return Arrays.stream(points).mapToDouble(f).toArray();
        });
        Result result = SymDirect.minimize(problem.build(), options.build());
        assertEquals(seen.size(), result.evaluations());
        assertEquals(f.applyAsDouble(result.x()), result.value());
        return sizes;
    }

    @ParameterizedTest
    @EnumSource
    void noPointIsEvaluatedTwice(Preset preset) {
        Options.Builder options = Options.builder().preset(preset).maxEvaluations(3000);
        rounds(Problem.builder(1).bounds(-1, 2), x -> (x[0] - 0.3) * (x[0] - 0.3), options);
        // The start is the first center, and the minimum lies in a corner, where clamped steps coincide.
        for (Symmetry symmetry : SYMMETRIES) {
            Problem.Builder problem = Problem.builder(4).bounds(-1, 1).symmetry(symmetry);
            List<Integer> sizes = rounds(problem, x -> Arrays.stream(x).sum(), options.start(0, 0, 0, 0));
            assertEquals(3000, sizes.stream().mapToInt(size -> size).sum());
        }
    }

    @Test
    void aBatchAsLargeAsTheBudgetLeavesLocalSearchItsRounds() {
        Options options = Options.builder()
                .batch(100_000)
                .maxEvaluations(100_000)
                .target(0)
                .build();
        Result result = SymDirect.minimize(TestFunction.ROSENBROCK.problem(10, Symmetry.none()), options);
        assertTrue(result.value() < 1e-4, result.toString());
    }

    @ParameterizedTest
    @EnumSource
    void boundsThatHoldFewDoublesAreUsedUp(Preset preset) {
        for (int batch : new int[] {1, 8, 64, 5000}) {
            Problem.Builder problem = Problem.builder(2).bounds(1, 1 + 4 * Math.ulp(1.0));
            List<Integer> sizes = rounds(
                    problem, x -> x[0] - x[1], Options.builder().preset(preset).batch(batch));
            assertTrue(sizes.stream().mapToInt(size -> size).sum() <= 15, sizes.toString());
        }
    }

    @ParameterizedTest
    @EnumSource
    void narrowBoundsOfAnyKindEndWithPointsWithinThem(Preset preset) {
        double[][] intervals = {
            {1e10, 1e10 + 4e-6},
            {1, 1 + 4 * Math.ulp(1.0)},
            {Double.MIN_VALUE, 2 * Double.MIN_VALUE},
            {4 * Double.MIN_VALUE, 5 * Double.MIN_VALUE}
        };
        for (double[] ends : intervals) {
            for (int kind = 0; kind < 8; kind++) {
                Problem.Builder problem = Problem.builder(2)
                        .symmetry(Symmetry.none())
                        .bounds(
                                new double[] {ends[0], kind < 4 ? ends[0] : 1},
                                new double[] {ends[1], kind < 4 ? ends[1] : 5})
                        .logScale(kind % 2 == 0 ? new int[0] : new int[] {1, 2})
                        .integer(kind < 4 ? new int[0] : new int[] {2});
                ToDoubleFunction<double[]> f = x -> {
                    assertTrue(x[0] >= ends[0] && x[0] <= ends[1] && x[1] > 0, Arrays.toString(x));
                    return x[0] - x[1];
                };
                List<Integer> sizes = rounds(
                        problem, f, Options.builder().preset(preset).optima(2).batch(kind % 4 < 2 ? 1 : 64));
                assertTrue(sizes.stream().mapToInt(size -> size).sum() <= 25, sizes.toString());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void roundsAreMultiplesOfTheBatchOnceThereAreBoxesEnough(Preset preset) {
        for (Symmetry symmetry : SYMMETRIES) {
            for (int batch : new int[] {2, 7, 64}) {
                List<Integer> sizes = rounds(
                        Problem.builder(5).bounds(-5, 6).symmetry(symmetry),
                        TestFunction.RASTRIGIN,
                        Options.builder().preset(preset).batch(batch).maxEvaluations(4000));
                int made = 0;
                for (int size : sizes.subList(0, sizes.size() - 1)) {
                    assertTrue(made < 3 * batch || size % batch == 0, symmetry + ", batch " + batch + ": " + sizes);
                    made += size;
                }
            }
        }
    }
}
