package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
            double[] values = random.doubles(random.nextInt(8, 200))
                    .map(u -> Math.rint(-9 * Math.log(u)))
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
