package io.github.symdirect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.problems.TestFunction;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Evaluations to 0.01% error. Each cap holds on the stated bounds and on ten shifted ones. */
class DefaultPresetTest {
    private static void reaches(
            double minimum,
            int cap,
            int n,
            double lower,
            double upper,
            Symmetry symmetry,
            ToDoubleFunction<double[]> f) {
        for (int seed = 0; seed <= 10; seed++) {
            Random random = new Random(31L * seed);
            double margin = seed == 0 ? 0 : 0.15 * (upper - lower);
            Problem problem = Problem.builder(n)
                    .bounds(lower - margin * random.nextDouble(), upper + margin * random.nextDouble())
                    .symmetry(symmetry)
                    .objective(f)
                    .build();
            reaches(minimum, cap, problem, "seed " + seed);
        }
    }

    private static void reaches(double minimum, int cap, Problem problem, String message) {
        Options options = Options.builder().target(minimum).build();
        Result result = SymDirect.minimize(problem, options);
        assertEquals(StopReason.TARGET, result.stop(), message);
        assertTrue(result.evaluations() <= cap, message + ": " + result);
    }

    /** Moves the minimum off the diagonal and couples all coordinates, by a cosine transform. */
    private static double[] twisted(double[] x) {
        int n = x.length;
        double[] y = new double[n];
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                y[k] += Math.sqrt(2.0 / n) * (x[i] - 2 + 4.0 * i / n) * Math.cos(Math.PI / n * (i + 0.5) * (k + 0.5));
            }
        }
        return y;
    }

    @ParameterizedTest
    @CsvSource({
        "EASOM, 2, -30, 30, 867",
        "RASTRIGIN, 2, -5, 6, 347",
        "SHUBERT, 2, -10, 10, 518",
        "STYBLINSKI_TANG, 10, -5, 5, 391",
        "RASTRIGIN, 10, -6.12, 5.12, 2000",
        "ACKLEY, 10, -15, 35, 2507",
        "SPHERE, 40, -2, 5, 1000",
        "FUNCTION_23, 7, -5, 5, 500"
    })
    void symmetricTestFunctions(TestFunction function, int n, double lower, double upper, int cap) {
        reaches(function.minimum(n), cap, n, lower, upper, Symmetry.full(), function);
    }

    @ParameterizedTest
    @CsvSource({"ALOLYAN, 2, 107", "SCHWEFEL, 10, 2000", "SHEKEL_10, 4, 1000", "HARTMAN_6, 6, 1000"})
    void functionsWhoseMinimumDependsOnTheBounds(TestFunction function, int n, int cap) {
        reaches(function.minimum(n), cap, function.problem(n), function.toString());
    }

    @Test
    void separableWithTheMinimumOffTheDiagonal() {
        reaches(
                0,
                4000,
                6,
                -5,
                5,
                Symmetry.full(),
                x -> TestFunction.RASTRIGIN.applyAsDouble(IntStream.range(0, 6)
                        .mapToDouble(i -> x[i] - 2 + 0.7 * i)
                        .toArray()));
    }

    @Test
    void narrowCurvedValleys() {
        reaches(0, 6000, 10, -5, 10, Symmetry.none(), TestFunction.ROSENBROCK);
        reaches(
                0,
                4000,
                6,
                -2,
                2,
                Symmetry.full(),
                x -> 1000 * Math.pow(TestFunction.SPHERE.applyAsDouble(x) - 6, 2)
                        + Math.pow(Arrays.stream(x).sum() - 6, 2));
    }

    @Test
    void stepsAndKinks() {
        reaches(
                0,
                6000,
                6,
                -5,
                5,
                Symmetry.none(),
                x -> Arrays.stream(twisted(x))
                        .map(t -> Math.abs(Math.rint(2 * t)))
                        .sum());
        reaches(
                0,
                6000,
                6,
                -5,
                5,
                Symmetry.full(),
                x -> Arrays.stream(twisted(x)).map(Math::abs).sum());
    }

    @Test
    void kinksThatPassThroughTheCentersOfBoxes() {
        for (int variant = 0; variant < 20; variant++) {
            Problem problem = Problem.builder(3)
                    .bounds(-5, 6 + 0.1 * variant)
                    .symmetry(Symmetry.none())
                    .objective(x -> Math.abs(x[0] - 1) + 3 * Math.abs(x[1] - x[0]) + Math.abs(x[2] + x[1]))
                    .build();
            reaches(0, 1000, problem, "variant " + variant);
        }
    }

    @Test
    void ripplesThatAreTinyAgainstTheBounds() {
        // Griewank's function: its lowest minima differ by a ten-thousandth of the spread of its values.
        reaches(
                0,
                30_000,
                2,
                -500,
                700,
                Symmetry.none(),
                x -> 1 + TestFunction.SPHERE.applyAsDouble(x) / 4000 - Math.cos(x[0]) * Math.cos(x[1] / Math.sqrt(2)));
    }

    @Test
    void coupledRipples() {
        reaches(0, 15_000, 6, -15, 35, Symmetry.none(), x -> TestFunction.ACKLEY.applyAsDouble(twisted(x)));
    }

    @Test
    void minimaOnTheBoundaryOfTheSortedRegionAndOfTheBounds() {
        double[] unsorted = {3, 1, 3, 0, -3, -1};
        reaches(
                4,
                1000,
                6,
                -5,
                5,
                Symmetry.full(),
                x -> IntStream.range(0, 6)
                        .mapToDouble(i -> Math.pow(x[i] - unsorted[i], 2))
                        .sum());
        Problem mostSpread = Problem.symmetric(
                8, 0, 1, x -> Math.pow(Arrays.stream(x).sum(), 2) - 8 * TestFunction.SPHERE.applyAsDouble(x));
        reaches(-16, 1000, mostSpread, "corner");
    }

    @ParameterizedTest
    @CsvSource({"5", "20"})
    void repulsionThatIsInfiniteWhereCoordinatesMeet(int n) {
        // Stieltjes: the minimum is at the zeros of the Hermite polynomial.
        double minimum = n * (n - 1) / 4.0 * (1 + Math.log(2))
                - IntStream.rangeClosed(1, n)
                        .mapToDouble(j -> j * Math.log(j) / 2)
                        .sum();
        reaches(minimum, 60 * n, n, -7, 7, Symmetry.full(), x -> {
            double energy = 0;
            for (int i = 0; i < n; i++) {
                energy += x[i] * x[i] / 2;
                for (int j = 0; j < i; j++) {
                    energy -= Math.log(x[j] - x[i]);
                }
            }
            return energy;
        });
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aLargeConstantDoesNotStallIt(boolean localSearch) {
        Problem problem = Problem.symmetric(2, -10, 10, x -> 1e9 + TestFunction.SHUBERT.applyAsDouble(x));
        Options options =
                Options.builder().localSearch(localSearch).maxEvaluations(3000).build();
        assertEquals(
                TestFunction.SHUBERT.minimum(2),
                SymDirect.minimize(problem, options).value() - 1e9,
                0.02);
    }

    @Test
    void theBoxSearchKeepsItsShareWhileRefinementPays() {
        Options options = Options.builder().maxEvaluations(1500).build();
        Result result = SymDirect.minimize(TestFunction.ROSENBROCK.problem(30), options);
        assertTrue(result.boxesInside() >= 0.04 * result.evaluations());
    }

    @ParameterizedTest
    @CsvSource({"2, -1e9, 1e9, 1", "5, 0, 1e9, 1", "4, -1e3, 1e12, 1", "2, -1, 1, 1e-7", "4, -1e9, 1e9, 1e8"})
    void stepsFollowTheFunctionAndNotTheBounds(int n, double lower, double upper, double scale) {
        Problem problem = Problem.builder(n)
                .bounds(lower, upper)
                .symmetry(Symmetry.none())
                .objective(x -> TestFunction.ROSENBROCK.applyAsDouble(
                        Arrays.stream(x).map(t -> t / scale).toArray()))
                .build();
        reaches(0, 1000, problem, "no start");
        double[] start = IntStream.range(0, n).mapToDouble(i -> 0.5 * i * scale).toArray();
        Options options = Options.builder().start(start).maxEvaluations(2000).build();
        assertEquals(0, SymDirect.minimize(problem, options).value(), 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"8, 0", "30, 0", "8, 255", "8, 18"})
    void findsASmallDefinedRegionAtACorner(int n, int upperEnds) {
        ToDoubleFunction<double[]> f = x -> {
            double[] y = IntStream.range(0, n)
                    .mapToDouble(i -> (upperEnds >> i & 1) == 1 ? 1 - x[i] : x[i])
                    .toArray();
            return Arrays.stream(y).sum() > 1
                    ? Double.NaN
                    : Arrays.stream(y).map(t -> Math.pow(t * n - 0.5, 2)).sum();
        };
        Problem problem = Problem.builder(n)
                .bounds(0, 1)
                .symmetry(Symmetry.none())
                .objective(f)
                .build();
        reaches(0, 10_000, problem, "corner " + upperEnds);
    }

    @Test
    void aLeastGapAmongManyCoordinates() {
        // At the optimum all 19 gaps tie, so the function has a kink in every direction.
        Problem problem = Problem.symmetric(
                20,
                0,
                19,
                x -> -IntStream.range(1, 20)
                        .mapToDouble(i -> x[i - 1] * x[i - 1] - x[i] * x[i])
                        .min()
                        .orElseThrow());
        reaches(-19, 6000, problem, "least gap");
    }

    @Test
    void findsANeedleThatNoDescentLeadsTo() {
        reaches(
                -1,
                100_000,
                2,
                0,
                1,
                Symmetry.full(),
                x -> Math.hypot(x[0] - 0.81, x[1] - 0.37) < 0.005 ? -1 : x[0] + 1);
    }
}
