package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The problems g06 to g24 are from the CEC 2006 suite of Liang and others. */
class ConstraintsTest {
    private static final double[] G06_LOWER = {13, 0};
    private static final double[] G06_UPPER = {100, 100};

    private static double[] g06(double[] x) {
        return new double[] {
            Math.pow(x[0] - 10, 3) + Math.pow(x[1] - 20, 3),
            100 - square(x[0] - 5) - square(x[1] - 5),
            square(x[0] - 6) + square(x[1] - 5) - 82.81
        };
    }

    private static double[] g08(double[] x) {
        double waves = Math.pow(Math.sin(2 * Math.PI * x[0]), 3) * Math.sin(2 * Math.PI * x[1]);
        return new double[] {
            -waves / (Math.pow(x[0], 3) * (x[0] + x[1])), square(x[0]) - x[1] + 1, 1 - x[0] + square(x[1] - 4)
        };
    }

    private static double[] g09(double[] x) {
        double first = square(x[0] - 10) + 5 * square(x[1] - 12) + Math.pow(x[2], 4) + 3 * square(x[3] - 11);
        double second = 10 * Math.pow(x[4], 6) + 7 * square(x[5]) + Math.pow(x[6], 4) - 4 * x[5] * x[6];
        return new double[] {
            first + second - 10 * x[5] - 8 * x[6],
            2 * square(x[0]) + 3 * Math.pow(x[1], 4) + x[2] + 4 * square(x[3]) + 5 * x[4] - 127,
            7 * x[0] + 3 * x[1] + 10 * square(x[2]) + x[3] - x[4] - 282,
            23 * x[0] + square(x[1]) + 6 * square(x[5]) - 8 * x[6] - 196,
            4 * square(x[0]) + square(x[1]) - 3 * x[0] * x[1] + 2 * square(x[2]) + 5 * x[5] - 11 * x[6]
        };
    }

    @ParameterizedTest
    @EnumSource
    void solvesTheCecProblemsUnderEveryPreset(Preset preset) {
        assertSolves(-6961.81388, unordered(2).bounds(G06_LOWER, G06_UPPER), ConstraintsTest::g06, preset);
        assertSolves(-0.095825, unordered(2).bounds(0, 10), ConstraintsTest::g08, preset);
        assertSolves(680.63006, unordered(7).bounds(-10, 10), ConstraintsTest::g09, preset);
    }

    @Test
    void aWideBatchLeavesADescentItsRounds() {
        Options.Builder wide = Options.builder().batch(8192);
        assertSolves(680.63006, unordered(7).bounds(-10, 10), ConstraintsTest::g09, wide);
        assertSolves(680.63006, unordered(7).bounds(-10, 10), ConstraintsTest::g09, wide.preset(Preset.PAPER));
    }

    @Test
    void solvesG24WhoseFeasibleRegionHasTwoParts() {
        assertSolves(-5.50801327, unordered(2).bounds(new double[2], new double[] {3, 4}), x -> new double[] {
            -x[0] - x[1], x[1] - 2 - 2 * square(x[0] * (x[0] - 2)), x[1] - 4 * square((x[0] - 1) * (x[0] - 3))
        });
    }

    @Test
    void copesWithWideBoundsAndWithSixDigits() {
        assertSolves(-6961.81388, unordered(2).bounds(G06_LOWER, new double[] {1e6, 1e6}), ConstraintsTest::g06);
        assertSolves(
                680.63006,
                unordered(7).bounds(-10, 10),
                x -> Arrays.stream(g09(x))
                        .map(value ->
                                new BigDecimal(value).round(new MathContext(6)).doubleValue())
                        .toArray());
    }

    @Test
    void solvesG03WhoseEqualityHasATolerance() {
        UnaryOperator<double[]> g03 = x -> {
            double h = Arrays.stream(x).map(ConstraintsTest::square).sum() - 1;
            return new double[] {-Arrays.stream(x).reduce(1e5, (a, b) -> a * b), h - 1e-4, -h - 1e-4};
        };
        assertSolves(-1.0005001, Problem.builder(10).bounds(0, 1), g03);
        assertSolves(
                -1.0005001,
                Problem.builder(10).bounds(0, 1),
                g03,
                Options.builder().batch(8192));
    }

    @Test
    void keepsOrderedVariablesInOrder() {
        assertSolves(0.58, Problem.builder(4).bounds(0, 3), x -> new double[] {
            square(x[0] - 1) + square(x[1] - 2) + square(x[2] - 0.5) + square(x[3] - 0.5), x[2] + x[3] - 0.6
        });
    }

    @Test
    void packsSevenPointsWhoseConstraintsChangePlaces() {
        assertSolves(-0.535898385, Problem.builder(15).bounds(0, 1).symmetry(Symmetry.blocks(7, 2)), x -> {
            double[] values = new double[22];
            values[0] = -x[14];
            int next = 1;
            for (int i = 0; i < 14; i += 2) {
                for (int j = 0; j < i; j += 2) {
                    values[next++] = x[14] - Math.hypot(x[i] - x[j], x[i + 1] - x[j + 1]);
                }
            }
            return values;
        });
    }

    @Test
    void designsThePressureVesselWithTwoIntegers() {
        Problem.Builder problem = unordered(4)
                .bounds(new double[] {1, 1, 10, 10}, new double[] {99, 99, 200, 200})
                .integer(1, 2);
        UnaryOperator<double[]> vessel = x -> {
            double shell = x[0] / 16;
            double head = x[1] / 16;
            double r = x[2];
            return new double[] {
                0.6224 * shell * r * x[3] + 1.7781 * head * r * r + square(shell) * (3.1661 * x[3] + 19.84 * r),
                0.0193 * r - shell,
                0.00954 * r - head,
                1_296_000 - Math.PI * r * r * (x[3] + 4 * r / 3)
            };
        };
        assertSolves(6059.714335, problem, vessel);
        assertSolves(6059.714335, problem, vessel, Options.builder().batch(8192));
    }

    @Test
    void withoutAFeasiblePointGivesTheLeastViolation() {
        Problem problem = Problem.builder(2)
                .bounds(-3, 3)
                .constrainedObjective(2, x -> new double[] {x[0], 1 + square(x[0] - 2), square(x[1] + 1)})
                .build();
        Result result = SymDirect.minimize(
                problem,
                Options.builder().maxEvaluations(1000).target(5).optima(2).build());
        assertTrue(result.found());
        assertFalse(result.feasible());
        assertEquals(StopReason.MAX_EVALUATIONS, result.stop());
        assertArrayEquals(new double[] {2, -1}, result.x(), 1e-3);
        assertTrue(result.optima().isEmpty());
    }

    @Test
    void aConstraintThatIsNanDoesNotHold() {
        assertSolves(1, Problem.builder(1).bounds(0, 9), x -> new double[] {x[0], -Math.sqrt(x[0] - 1)});
    }

    @Test
    void aWrongCountOfValuesEndsTheRunEvenIfFailuresAreSkipped() {
        Problem problem = unordered(2)
                .bounds(0, 1)
                .constrainedObjective(3, ConstraintsTest::g06)
                .build();
        Options options = Options.builder().skipFailures(9).build();
        String message = assertThrows(ObjectiveException.class, () -> SymDirect.minimize(problem, options))
                .getMessage();
        assertTrue(message.contains("3 numbers came back instead of f and 3 constraint values"), message);
    }

    private static void assertSolves(double best, Problem.Builder problem, UnaryOperator<double[]> f) {
        assertSolves(best, problem, f, Preset.DEFAULT);
    }

    private static void assertSolves(double best, Problem.Builder problem, UnaryOperator<double[]> f, Preset preset) {
        assertSolves(best, problem, f, Options.builder().preset(preset).maxEvaluations(20_000));
    }

    private static void assertSolves(
            double best, Problem.Builder problem, UnaryOperator<double[]> f, Options.Builder options) {
        int constraints = f.apply(new double[15]).length - 1;
        Result result = SymDirect.minimize(
                problem.constrainedObjective(constraints, f).build(),
                options.target(best).build());
        double[] values = f.apply(result.x());
        assertEquals(best, values[0], 1e-4 * Math.abs(best));
        assertEquals(values[0], result.value());
        assertArrayEquals(Arrays.copyOfRange(values, 1, values.length), result.constraints());
        assertTrue(result.feasible() && Arrays.stream(result.constraints()).allMatch(g -> g <= 0));
    }

    private static Problem.Builder unordered(int n) {
        return Problem.builder(n).symmetry(Symmetry.none());
    }

    private static double square(double x) {
        return x * x;
    }
}
