package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PublishedCountsTest {
    private static long evaluations(TestFunction function, int n, Symmetry symmetry, Preset preset) {
        Options options =
                Options.builder().preset(preset).target(function.minimum(n)).build();
        Result result = SymDirect.minimize(function.problem(n, symmetry), options);
        assertEquals(StopReason.TARGET, result.stop());
        return result.evaluations();
    }

    @ParameterizedTest
    @CsvSource({
        "SHEKEL_5, 4, 147, 155",
        "SHEKEL_7, 4, 141, 145",
        "SHEKEL_10, 4, 139, 145",
        "HARTMAN_3, 3, 111, 199",
        "HARTMAN_6, 6, 295, 571",
        "BRANIN, 2, 159, 195",
        "GOLDSTEIN_PRICE, 2, 115, 191",
        "SIX_HUMP_CAMEL, 2, 191, 285",
        "SHUBERT, 2, 2043, 2967"
    })
    void presetsNeedThePublishedCounts(TestFunction function, int n, long directL, long direct) {
        assertArrayEquals(new long[] {directL, direct}, new long[] {
            evaluations(function, n, Symmetry.none(), Preset.PAPER),
            evaluations(function, n, Symmetry.none(), Preset.JONES)
        });
    }

    /** The published counts end before rounds grow wide. These digests of every point, in order, are those of 3f17cc7. */
    @ParameterizedTest
    @CsvSource({
        "PAPER, full, 1, 70000, 7625, -1887416296745407535",
        "PAPER, none, 1, 300000, 18114, 3433606642937488017",
        "PAPER, blocks:2x2, 1, 70000, 5313, -6360329928846226804",
        "PAPER, full, 64, 150000, 2346, -5863152218533086687",
        "PAPER, full, 1, 300000, 25467, -6458770919688962676",
        "JONES, full, 1, 70000, 1104, 3638263924440736404",
        "JONES, none, 1, 300000, 203, -1531807264372098977",
        "JONES, blocks:2x2, 1, 70000, 131, 2194104838996579266",
        "JONES, full, 64, 150000, 1435, 2729026114592805690",
        "JONES, full, 1, 300000, 4011, 2824797179451315804"
    })
    void longRunsEvaluateTheSamePoints(
            Preset preset, String symmetry, int batch, int budget, long rounds, long digest) {
        long[] seen = {0};
        Problem problem = Problem.builder(5)
                .bounds(-5, 5)
                .symmetry(
                        switch (symmetry) {
                            case "full" -> Symmetry.full();
                            case "none" -> Symmetry.none();
                            default -> Symmetry.blocks(2, 2);
                        })
                .objective(x -> {
                    seen[0] = 31 * seen[0] + Arrays.hashCode(x);
                    return TestFunction.STYBLINSKI_TANG.applyAsDouble(x);
                })
                .build();
        Result result = SymDirect.minimize(
                problem,
                Options.builder()
                        .preset(preset)
                        .batch(batch)
                        .maxEvaluations(budget)
                        .build());
        assertArrayEquals(new long[] {rounds, digest}, new long[] {result.iterations(), seen[0]});
    }

    @ParameterizedTest
    @EnumSource(names = {"ALOLYAN", "EASOM", "SHUBERT"})
    void symmetrySavesEvaluations(TestFunction function) {
        assertTrue(evaluations(function, 2, Symmetry.full(), Preset.PAPER)
                < evaluations(function, 2, Symmetry.none(), Preset.PAPER));
    }

    @ParameterizedTest
    @EnumSource
    void example1ReachesItsMinimum(Preset preset) {
        Result result = polish(TestFunction.EXAMPLE_1.problem(2), preset);
        assertEquals(-147.1049, result.value(), 1e-4);
        assertArrayEquals(new double[] {9.56028, 6.45769}, result.x(), 1e-3);
    }

    @ParameterizedTest
    @EnumSource
    void example4ReachesTheGlobalMinimumAndNotTheLocalOne(Preset preset) {
        Result result = polish(TestFunction.EXAMPLE_4.problem(3), preset);
        assertEquals(0.0625918, result.value(), 1e-6);
        assertArrayEquals(new double[] {0.81385, 0.35390, 0.02106}, result.x(), 1e-3);
    }

    private static Result polish(Problem problem, Preset preset) {
        return SymDirect.minimize(
                problem,
                Options.builder().preset(preset).eps(1e-8).maxEvaluations(3000).build());
    }
}
