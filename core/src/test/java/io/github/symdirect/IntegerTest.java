package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntegerTest {
    private final Set<List<Double>> seen = new HashSet<>();

    @Test
    void findsAGearTrain() {
        Result result = solve(
                Problem.builder(4).bounds(12, 60).symmetry(Symmetry.none()),
                x -> Math.pow(1 / 6.931 - x[0] * x[1] / (x[2] * x[3]), 2),
                Options.builder().maxEvaluations(10_000));
        assertTrue(result.value() < 1e-9, result.toString());
    }

    @Test
    void sortedIntegersFindTheChangePointsOfASeries() {
        int[] changes = {430, 301, 170, 55};
        Random random = new Random(1);
        double[] sums = new double[501];
        for (int t = 0; t < 500; t++) {
            int time = t;
            long level = Arrays.stream(changes).filter(change -> time >= change).count() % 3;
            sums[t + 1] = sums[t] + (double) level + 0.1 * random.nextGaussian();
        }
        ToDoubleFunction<double[]> misfit = x -> {
            double sum = 0;
            for (int i = 0; i <= x.length; i++) {
                int end = i == 0 ? 500 : (int) x[i - 1];
                int start = i == x.length ? 0 : (int) x[i];
                sum -= Math.pow(sums[end] - sums[start], 2) / Math.max(1, end - start);
            }
            return sum;
        };
        Result result = solve(
                Problem.builder(4).bounds(1, 499), misfit, Options.builder().maxEvaluations(5000));
        assertArrayEquals(Arrays.stream(changes).asDoubleStream().toArray(), result.x());
    }

    @Test
    void fillsAKnapsackAsDynamicProgrammingDoes() {
        Random random = new Random(3);
        int[] weights = random.ints(20, 10, 100).toArray();
        int[] values = Arrays.stream(weights)
                .map(weight -> weight + random.nextInt(40))
                .toArray();
        int capacity = Arrays.stream(weights).sum() / 2;
        int[] best = new int[capacity + 1];
        for (int item = 0; item < weights.length; item++) {
            for (int room = capacity; room >= weights[item]; room--) {
                best[room] = Math.max(best[room], best[room - weights[item]] + values[item]);
            }
        }
        Problem problem = Problem.builder(20)
                .bounds(0, 1)
                .symmetry(Symmetry.none())
                .allInteger()
                .maximize()
                .constrainedObjective(1, x -> new double[] {dot(values, x), dot(weights, x) - capacity})
                .build();
        Options options =
                Options.builder().target(best[capacity]).maxEvaluations(20_000).build();
        assertEquals(best[capacity], SymDirect.minimize(problem, options).value());
    }

    @ParameterizedTest
    @EnumSource
    void aFiniteSpaceIsExhaustedUnderEverySymmetry(Preset preset) {
        assertExhausts(625, Problem.builder(4).bounds(-2, 2).symmetry(Symmetry.none()), preset);
        assertExhausts(462, Problem.builder(6).bounds(-0.5, 5.9), preset);
        assertExhausts(495, Problem.builder(7).bounds(0, 2).symmetry(Symmetry.blocks(3, 2)), preset);
        assertExhausts(300, Problem.builder(1).bounds(1, 300).allLogScale(), preset);
        assertExhausts(10, Problem.builder(3).bounds(new double[] {0, 7, 0}, new double[] {3, 7, 3}), preset);
        assertExhausts(1, Problem.builder(2).bounds(0.5, 1.5), preset);
    }

    @ParameterizedTest
    @EnumSource
    void aBatchWiderThanTheSpaceExhaustsIt(Preset preset) {
        Problem.Builder problem =
                Problem.builder(6).symmetry(Symmetry.none()).bounds(new double[6], new double[] {99, 1, 1, 1, 1, 1});
        Result result = solve(
                problem,
                x -> Math.sin(Arrays.hashCode(x)),
                Options.builder().preset(preset).batch(4096).memoryLimit(1 << 26));
        assertEquals(List.of(StopReason.EXHAUSTED, 3200L), List.of(result.stop(), result.evaluations()));
    }

    @Test
    void kindsOfVariableAddUpOverCallsAndLeaveBuiltProblemsAlone() {
        Problem.Builder builder = Problem.builder(3)
                .bounds(1, 9)
                .symmetry(Symmetry.none())
                .objective(x -> Arrays.stream(x).map(t -> Math.pow(t - 2.3, 2)).sum());
        Problem both = builder.integer(1).integer(2).logScale(3).logScale().build();
        builder.integer(3);
        Result result =
                SymDirect.minimize(both, Options.builder().maxEvaluations(500).build());
        assertArrayEquals(new double[] {2, 2, 2.3}, result.x(), 1e-6);
        refuses(
                "variable 1 is on a log scale",
                Problem.builder(2)
                        .bounds(0, 9)
                        .symmetry(Symmetry.none())
                        .logScale(1)
                        .logScale(2));
    }

    @Test
    void refusesWhatHasNoMeaning() {
        refuses("no integer between", Problem.builder(2).bounds(0.2, 0.8).allInteger());
        refuses("of one kind", Problem.builder(2).bounds(0, 9).integer(1));
        refuses(
                "variables 2 and 4",
                Problem.builder(4).bounds(1, 9).symmetry(Symmetry.blocks(2, 2)).logScale(2));
        refuses("above zero", Problem.builder(2).bounds(0, 9).allLogScale());
        refuses("1e15", Problem.builder(2).bounds(0, 1e18).allInteger());
        assertThrows(IllegalArgumentException.class, () -> Problem.builder(2).integer(0));
        Problem.Builder problem = Problem.builder(1).bounds(0, 9);
        assertThrows(
                IllegalArgumentException.class,
                () -> solve(problem, x -> 0, Options.builder().start(0.5)));
        assertThrows(
                IllegalArgumentException.class,
                () -> solve(problem, x -> 0, Options.builder().lipschitz(1)));
    }

    private void assertExhausts(int points, Problem.Builder problem, Preset preset) {
        seen.clear();
        ToDoubleFunction<double[]> rough = x -> x[0] == 2 ? Double.NaN : Math.sin(Arrays.hashCode(x));
        Result result = solve(problem, rough, Options.builder().preset(preset));
        assertEquals(StopReason.EXHAUSTED, result.stop());
        assertEquals(points, result.evaluations());
    }

    /** Also checks that every point is whole, new and counted. */
    private Result solve(Problem.Builder problem, ToDoubleFunction<double[]> f, Options.Builder options) {
        problem.allInteger().objective(x -> {
            assertTrue(Arrays.stream(x).allMatch(value -> value == Math.rint(value)));
            assertTrue(seen.add(Arrays.stream(x).boxed().toList()));
            return f.applyAsDouble(x);
        });
        Result result = SymDirect.minimize(problem.build(), options.build());
        assertEquals(seen.size(), result.evaluations());
        return result;
    }

    private static void refuses(String cause, Problem.Builder problem) {
        String message = assertThrows(IllegalArgumentException.class, problem.objective(x -> 0)::build)
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static double dot(int[] factors, double[] x) {
        return IntStream.range(0, x.length).mapToDouble(i -> factors[i] * x[i]).sum();
    }
}
