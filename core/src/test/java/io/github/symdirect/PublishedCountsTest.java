package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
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
