package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimaTest {
    private static double himmelblau(double x, double y) {
        return Math.pow(x * x + y - 11, 2) + Math.pow(x + y * y - 7, 2);
    }

    @ParameterizedTest
    @CsvSource({"true, 9", "false, 18"})
    void findsAllGlobalMinimaOfShubert(boolean sorted, int count) {
        Problem.Builder problem =
                Problem.builder(2).bounds(-10, 10).symmetry(sorted ? Symmetry.full() : Symmetry.none());
        List<Evaluation> optima = optima(
                problem, TestFunction.SHUBERT, Options.builder().optima(count).maxEvaluations(50_000));
        assertValues(copies(count, -186.7309088), optima);
        assertApart(0.8, optima);
    }

    @Test
    void listsOnlyRealLocalMinimaBestFirst() {
        ToDoubleFunction<double[]> camel = x -> (4 - 2.1 * x[0] * x[0] + Math.pow(x[0], 4) / 3) * x[0] * x[0]
                + x[0] * x[1]
                + 4 * (x[1] * x[1] - 1) * x[1] * x[1];
        assertValues(
                new double[] {-1.0316285, -1.0316285, -0.2154638, -0.2154638, 2.1042503, 2.1042503},
                optima(unordered(2).bounds(-3, 3), camel, upTo(10)));
    }

    @Test
    void aFlatOrKinkedBasinHasOneMinimum() {
        ToDoubleFunction<double[]> flat = x -> 1 + Math.pow(x[0], 4) + Math.pow(x[1] + x[0], 6);
        assertValues(copies(1, 1), optima(unordered(2).bounds(-5, 6), flat, upTo(3)));
        ToDoubleFunction<double[]> kinked = x -> Math.abs(x[0] - 1) + 3 * Math.abs(x[1] - x[0]) + Math.abs(x[2] + x[1]);
        assertValues(copies(1, 0), optima(unordered(3).bounds(-5, 6), kinked, upTo(3)));
    }

    @Test
    void mirrorImagesOfBlocksCountOnce() {
        Problem.Builder problem = Problem.builder(4).bounds(-6, 6).symmetry(Symmetry.blocks(2, 2));
        ToDoubleFunction<double[]> pairs = x -> himmelblau(x[0], x[1]) + himmelblau(x[2], x[3]);
        assertValues(copies(10, 0), optima(problem, pairs, upTo(16).maxEvaluations(15_000)));
        // The two blocks tie in their first variable, so either can come first.
        ToDoubleFunction<double[]> tie =
                x -> x[0] * x[0] + x[2] * x[2] + Math.pow(x[1] + x[3], 2) + Math.pow(Math.pow(x[1] - x[3], 2) - 1, 2);
        assertValues(copies(1, 0), optima(problem, tie, upTo(4)));
    }

    @Test
    void aDistanceDropsMinimaThatAreTooNear() {
        List<Evaluation> optima = optima(unordered(2).bounds(-6, 6), x -> himmelblau(x[0], x[1]), upTo(4).apart(5));
        assertValues(copies(3, 0), optima);
        assertApart(5, optima);
    }

    @Test
    void anExhaustedSpaceGivesAllItsLocalMaxima() {
        double[] heights = {3, 1, 2, 7, 4, 5, 0, 1, 9, 2, 6};
        Problem.Builder problem = Problem.builder(1).bounds(0, 10).allInteger().maximize();
        assertValues(new double[] {9, 7, 6, 5, 3}, optima(problem, x -> heights[(int) x[0]], upTo(9)));
    }

    private static List<Evaluation> optima(
            Problem.Builder problem, ToDoubleFunction<double[]> f, Options.Builder options) {
        Result result = SymDirect.minimize(problem.objective(f).build(), options.build());
        assertArrayEquals(result.x(), result.optima().get(0).x());
        result.optima().forEach(optimum -> assertEquals(f.applyAsDouble(optimum.x()), optimum.value()));
        return result.optima();
    }

    private static void assertValues(double[] expected, List<Evaluation> optima) {
        assertArrayEquals(
                expected, optima.stream().mapToDouble(Evaluation::value).toArray(), 1e-5, optima.toString());
    }

    private static void assertApart(double distance, List<Evaluation> optima) {
        for (int i = 0; i < optima.size(); i++) {
            double[] x = optima.get(i).x();
            for (Evaluation other : optima.subList(0, i)) {
                assertTrue(Math.hypot(x[0] - other.x()[0], x[1] - other.x()[1]) >= distance);
            }
        }
    }

    private static Options.Builder upTo(int count) {
        return Options.builder().optima(count).maxEvaluations(6000);
    }

    private static Problem.Builder unordered(int n) {
        return Problem.builder(n).symmetry(Symmetry.none());
    }

    private static double[] copies(int count, double value) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }
}
