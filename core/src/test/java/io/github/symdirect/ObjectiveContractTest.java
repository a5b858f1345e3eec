package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the objective is given, and what may come back. */
class ObjectiveContractTest {
    private static Options.Builder brief(Preset preset) {
        return Options.builder().preset(preset).maxEvaluations(3000);
    }

    @ParameterizedTest
    @EnumSource
    void pointsAreSortedAndWithinBoundsWhateverTheValues(Preset preset) {
        for (double bound : new double[] {1e-310, 0.3, Double.MAX_VALUE}) {
            for (double scale : new double[] {1e-320, 1, Double.MAX_VALUE}) {
                Problem problem = Problem.symmetric(3, -bound, bound, x -> {
                    assertTrue(bound >= x[0] && x[0] >= x[1] && x[1] >= x[2] && x[2] >= -bound, Arrays.toString(x));
                    double value = scale * Math.sin(9 * (x[0] / bound) + 5 * (x[2] / bound));
                    Arrays.fill(x, Double.NaN);
                    return value;
                });
                Result result = SymDirect.minimize(problem, brief(preset).build());
                assertEquals(-1, result.value() / scale, 0.02);
                assertTrue(result.x()[0] >= result.x()[2]);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void blocksComeWholeAndInOrderAndTheRestIsFree(Preset preset) {
        Problem problem = Problem.builder(5)
                .bounds(new double[] {0, 10, 0, 10, -9}, new double[] {1, 11, 1, 11, -8})
                .symmetry(Symmetry.blocks(2, 2))
                .objective(x -> {
                    assertTrue(x[0] > x[2] || (x[0] == x[2] && x[1] >= x[3]));
                    return Math.hypot(x[0] - 0.8, x[1] - 10.1)
                            + Math.hypot(x[2] - 0.3, x[3] - 10.9)
                            + Math.abs(x[4] + 8.2);
                })
                .build();
        assertArrayEquals(
                new double[] {0.8, 10.1, 0.3, 10.9, -8.2},
                SymDirect.minimize(problem, brief(preset).build()).x(),
                0.02);
    }

    @ParameterizedTest
    @EnumSource
    void fixedCoordinatesKeepTheirPlaceAndValue(Preset preset) {
        for (Symmetry symmetry : List.of(Symmetry.full(), Symmetry.none())) {
            Problem problem = Problem.builder(3)
                    .bounds(new double[] {0, 0.1, 0}, new double[] {1, 0.1, 1})
                    .symmetry(symmetry)
                    .objective(x -> {
                        assertEquals(0.1, x[1]);
                        return Math.hypot(x[0] - 0.9, x[2] - 0.6);
                    })
                    .build();
            assertArrayEquals(
                    new double[] {0.9, 0.1, 0.6},
                    SymDirect.minimize(problem, brief(preset).build()).x(),
                    1e-4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theStartPointIsEvaluatedFirstExactlyAndSorted(Preset preset) {
        Options options = brief(preset).start(0.1, 0.7, 0.3).maxEvaluations(1).build();
        assertArrayEquals(
                new double[] {0.7, 0.3, 0.1},
                SymDirect.minimize(TestFunction.SPHERE.problem(3), options).x());
    }

    @ParameterizedTest
    @EnumSource
    void theSearchGoesOnThroughUndefinedPoints(Preset preset) {
        for (double undefined : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            Problem problem = Problem.symmetric(2, 0, 1, x -> {
                double distance = Math.hypot(x[0] - 0.93, x[1] - 0.05);
                return distance < 0.04 ? distance : undefined;
            });
            assertEquals(0, SymDirect.minimize(problem, brief(preset).build()).value(), 1e-4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void saysSoIfNoPointWasDefined(Preset preset) {
        Result result = SymDirect.minimize(
                Problem.symmetric(2, 0, 1, x -> Double.NaN), brief(preset).build());
        assertFalse(result.found());
        assertTrue(assertThrows(IllegalStateException.class, result::value)
                .getMessage()
                .contains("none of the 3000 points"));
        assertThrows(IllegalStateException.class, result::x);
    }

    @Test
    void anExceptionComesBackWithItsPoint() {
        RuntimeException cause = new ArithmeticException("no");
        List<double[]> seen = new ArrayList<>();
        Problem problem = Problem.symmetric(2, 0, 1, x -> {
            seen.add(x.clone());
            x[0] = -1;
            if (seen.size() == 30) {
                throw cause;
            }
            return x[1];
        });
        ObjectiveException thrown = assertThrows(ObjectiveException.class, () -> SymDirect.minimize(problem));
        assertSame(cause, thrown.getCause());
        assertArrayEquals(seen.get(29), thrown.point());
    }

    @ParameterizedTest
    @EnumSource
    void aBatchObjectiveGetsWideRoundsAndGivesTheSameResult(Preset preset) {
        List<Integer> widths = new ArrayList<>();
        Problem batched = Problem.builder(4)
                .bounds(-5, 6)
                .batchObjective(points -> {
                    widths.add(points.length);
                    return Arrays.stream(points)
                            .mapToDouble(TestFunction.RASTRIGIN)
                            .toArray();
                })
                .build();
        Options options = brief(preset).batch(64).build();
        Result result = SymDirect.minimize(batched, options);
        assertEquals(
                SymDirect.minimize(TestFunction.RASTRIGIN.problem(4), options).toString(), result.toString());
        assertEquals(result.iterations() + 1, widths.size());
        assertTrue(widths.subList(8, widths.size() - 1).stream().allMatch(width -> width >= 64), widths.toString());
    }

    @Test
    void aBatchOfTheWrongLengthIsAnError() {
        Problem problem = Problem.builder(2)
                .bounds(0, 1)
                .batchObjective(points -> new double[points.length + 1])
                .build();
        assertTrue(assertThrows(ObjectiveException.class, () -> SymDirect.minimize(problem))
                .getMessage()
                .contains("3 values came back for 2 points"));
    }
}
