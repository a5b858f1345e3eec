package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LowerBoundTest {
    /** Twice the distance to a point: the constant 2 is tight, and the minimum is 0. */
    private static Problem cone(double[] tip, double[] upper, Symmetry symmetry) {
        return Problem.builder(tip.length)
                .bounds(new double[tip.length], upper)
                .symmetry(symmetry)
                .objective(x -> {
                    double distance = 0;
                    for (int i = 0; i < x.length; i++) {
                        distance = Math.hypot(distance, x[i] - tip[i]);
                    }
                    return 2 * distance;
                })
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void neverPassesTheTrueMinimumAtAnyBudget(Preset preset) {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int n = 1 + random.nextInt(4);
            double[] upper = random.doubles(n, 1, 30).toArray();
            double[] tip = random.doubles(n, -1, 0).sorted().map(t -> -t).toArray();
            boolean symmetric = seed % 2 == 0;
            if (symmetric) {
                Arrays.fill(upper, upper[0]);
            }
            String message = "seed " + seed;
            Options options = Options.builder()
                    .preset(preset)
                    .lipschitz(2)
                    .maxEvaluations(1 + random.nextInt(400))
                    .listener(progress -> {
                        assertTrue(progress.lowerBound().orElseThrow() <= 1e-12, message);
                        return true;
                    })
                    .build();
            Result result =
                    SymDirect.minimize(cone(tip, upper, symmetric ? Symmetry.full() : Symmetry.none()), options);
            assertTrue(result.lowerBound().orElseThrow() <= 1e-12, message);
        }
    }

    @Test
    void usesTheHalfDiagonalInTheCallersCoordinates() {
        Problem problem = cone(new double[] {0, 0}, new double[] {6, 8}, Symmetry.none());
        Options options = Options.builder().lipschitz(3).maxEvaluations(1).build();
        assertEquals(
                2 * 5 - 3 * 5, SymDirect.minimize(problem, options).lowerBound().orElseThrow(), 1e-12);
    }

    @ParameterizedTest
    @EnumSource
    void stopsAtTheRequestedGap(Preset preset) {
        Options options = Options.builder().preset(preset).lipschitz(350).gap(2).build();
        Result result = SymDirect.minimize(TestFunction.EXAMPLE_1.problem(2), options);
        assertEquals(StopReason.GAP, result.stop());
        assertTrue(result.value() - result.lowerBound().orElseThrow() <= 2);
        assertTrue(result.lowerBound().orElseThrow() <= TestFunction.EXAMPLE_1.minimum(2));
    }

    @ParameterizedTest
    @EnumSource
    void claimsNothingWhenTheSamplesRefuteTheConstant(Preset preset) {
        Options options = Options.builder()
                .preset(preset)
                .lipschitz(0.001)
                .gap(1)
                .maxEvaluations(500)
                .build();
        Problem partlyUndefined = Problem.symmetric(2, 0, 10_000, x -> x[0] > 7000 ? Double.NaN : 0);
        for (Problem problem : new Problem[] {TestFunction.EXAMPLE_1.problem(2), partlyUndefined}) {
            Result result = SymDirect.minimize(problem, options);
            assertFalse(result.lowerBound().isPresent());
            assertEquals(StopReason.MAX_EVALUATIONS, result.stop());
        }
    }
}
