package io.github.symdirect.problems;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Options;
import io.github.symdirect.SymDirect;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProblemsTest {
    private static int dimensionOf(TestFunction function) {
        return switch (function) {
            case EXAMPLE_4, HARTMAN_3 -> 3;
            case SHEKEL_5, SHEKEL_7, SHEKEL_10 -> 4;
            case HARTMAN_6 -> 6;
            default -> 2;
        };
    }

    @ParameterizedTest
    @EnumSource
    void theStatedMinimumIsReachedAndNotPassed(TestFunction function) {
        int n = dimensionOf(function);
        Options options = Options.builder().maxEvaluations(5000).build();
        assertEquals(
                function.minimum(n),
                SymDirect.minimize(function.problem(n), options).value(),
                1e-7);
    }

    @ParameterizedTest
    @EnumSource
    void theStatedSymmetryHolds(TestFunction function) {
        double[] x = new Random(1).doubles(dimensionOf(function)).toArray();
        double[] swapped = x.clone();
        swapped[0] = x[1];
        swapped[1] = x[0];
        assertEquals(
                function.symmetric(), Math.abs(function.applyAsDouble(x) - function.applyAsDouble(swapped)) < 1e-11);
        assertEquals(function, TestFunction.named(function.toString()));
    }

    @Test
    void paperDataDependsOnTheSeedAlone() {
        double[] values = PaperData.generate(100, 5, 1);
        assertArrayEquals(values, PaperData.generate(100, 5, 1));
        assertNotEquals(values[0], PaperData.generate(100, 5, 2)[0], 1e-3);
        assertTrue(Arrays.stream(values).allMatch(value -> value >= 0 && value <= 100));
    }
}
