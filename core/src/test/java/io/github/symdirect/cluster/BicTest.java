package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BicTest {
    private static Clusters range(double[] values, double[] weights, int min, int max) {
        return Clustering.cluster(
                values, weights, ClusterOptions.builder().kRange(min, max).build());
    }

    private static double[] mixture(int groups, int count) {
        SplittableRandom random = new SplittableRandom(groups);
        return IntStream.range(0, count)
                .mapToDouble(i -> 10.0 * (i % groups) + random.nextGaussian())
                .toArray();
    }

    @Test
    void picksTheNumberOfGroupsAndReportsEveryK() {
        double[] values = mixture(5, 1000);

        Clusters clusters = range(values, null, 2, 9);

        assertEquals(5, clusters.k());
        assertEquals(
                List.of(2, 3, 4, 5, 6, 7, 8, 9),
                clusters.candidates().stream().map(Candidate::k).toList());
        for (Candidate candidate : clusters.candidates()) {
            assertEquals(Clustering.cluster(values, candidate.k()).objective(), candidate.objective());
        }
    }

    @Test
    void equalsTheDirectFormulaWithRepeatsSingletonsAndWeights() {
        for (int seed = 0; seed < 30; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            // These repeat, but lie on no grid.
            double[] values = random.ints(random.nextInt(8, 200), 0, 40)
                    .mapToDouble(level -> Math.pow(1.37, level))
                    .toArray();
            double[] weights = random.doubles(values.length, 0.1, 3).toArray();
            if (seed % 2 == 0) {
                Arrays.fill(weights, 1);
            }
            for (Candidate candidate : range(values, weights, 1, 25).candidates()) {
                Clusters clusters = range(values, weights, candidate.k(), candidate.k());
                double expected = directBic(values, weights, clusters);
                assertEquals(expected, candidate.bic(), 1e-10 * Math.abs(expected), "seed " + seed);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MIXTURE", "UNIFORM", "LOG_NORMAL", "CAUCHY"})
    void chunksOfValuesGiveTheDirectFormulaToo(Shape shape) {
        double[] values = shape.sample(20_000, 1);
        double[] weights = Shape.weights(values.length, 1, 1);
        for (int k : new int[] {1, 3, 20, 300}) {
            Clusters clusters = range(values, weights, k, k);
            double expected = directBic(values, weights, clusters);
            if (Double.isFinite(expected)) {
                assertEquals(
                        expected,
                        clusters.candidates().get(0).bic(),
                        1e-7 * Arrays.stream(weights).sum());
            }
        }
    }

    @Test
    void repeatsOfNeighbouringValuesMakeNoClustersOfTheirOwn() {
        assertEquals(
                2, range(new double[] {7, 7, 8, 8, 57, 57, 58, 58}, null, 1, 4).k());
        assertEquals(
                2,
                range(new double[] {0.1, 0.1, 0.2, 0.2, 9.5, 9.5}, null, 1, 3).k());
    }

    @Test
    void repeatsOnNoGridAreClustersOfTheirOwn() {
        assertEquals(
                3,
                range(new double[] {5, 5, 5, 17, 17, 17, 40, 40, 40}, null, 1, 3)
                        .k());
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 300_000})
    void roundedGroupsAreFoundWhateverTheStep(int count) {
        SplittableRandom random = new SplittableRandom(1);
        double[] whole = IntStream.range(0, count)
                .mapToDouble(i -> Math.rint(100 * (i % 3) + 2 * random.nextGaussian()))
                .toArray();
        List<DoubleUnaryOperator> units = List.of(x -> x, x -> 250 * x, x -> (float) (x / 10), x -> 1e15 + x);
        for (DoubleUnaryOperator unit : units) {
            assertEquals(
                    3,
                    range(Arrays.stream(whole).map(unit).toArray(), null, 1, 30).k());
        }
        whole[1] = 100.3183;
        assertEquals(3, range(whole, null, 1, 30).k(), "with one value off the grid");
    }

    private static double directBic(double[] values, double[] weights, Clusters clusters) {
        double total = Arrays.stream(weights).sum();
        double[] densities = new double[values.length];
        for (int c = 0; c < clusters.k(); c++) {
            double mean = clusters.centers()[c];
            long rows = clusters.sizes()[c];
            double variance = clusters.costs()[c] / clusters.weights()[c] * rows / (rows - 1);
            if (clusters.minima()[c] == clusters.maxima()[c]) {
                double gap = Arrays.stream(values)
                        .map(x -> Math.abs(x - mean))
                        .filter(d -> d > 0)
                        .min()
                        .orElseThrow();
                variance = rows == 1 ? gap * gap : gap * gap / 36;
            }
            double peak = clusters.weights()[c] / total / Math.sqrt(2 * Math.PI * variance);
            for (int i = 0; i < values.length; i++) {
                densities[i] += peak * Math.exp(-Math.pow(values[i] - mean, 2) / (2 * variance));
            }
        }
        double logLikelihood = IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * Math.log(densities[i]))
                .sum();
        return 2 * logLikelihood - (3 * clusters.k() - 1) * Math.log(total);
    }

    @Test
    void equalWeightsCountAsOneEach() {
        double[] values = mixture(3, 90);
        double[] weights = new double[values.length];
        Arrays.fill(weights, 1e-3);

        assertEquals(
                range(values, null, 4, 4).candidates().get(0).bic(),
                range(values, weights, 4, 4).candidates().get(0).bic(),
                1e-9);
    }

    @Test
    void staysFiniteWhereADensityUnderflows() {
        double[] values = mixture(1, 5000);
        values[0] = 1e6;

        Clusters clusters = range(values, null, 1, 2);

        assertTrue(clusters.candidates().get(0).bic() > -1e6);
        assertEquals(2, clusters.k());
    }

    @Test
    void aRangeEndsAtTheNumberOfDistinctValues() {
        assertEquals(
                3,
                range(new double[] {1, 1, 5, 9}, null, 1, Integer.MAX_VALUE)
                        .candidates()
                        .size());
        assertEquals(3, range(new double[] {1, 1, 5, 9}, null, 7, 9).k());
        assertEquals(1, range(new double[] {4, 4}, null, 1, 9).k());
    }
}
