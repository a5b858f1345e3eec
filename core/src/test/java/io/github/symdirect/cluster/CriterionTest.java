package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CriterionTest {
    private static Clusters choose(double[] values, double[] weights, int maxK, String criterion) {
        return Clustering.cluster(
                values,
                weights,
                ClusterOptions.builder()
                        .kRange(1, maxK)
                        .choose(Criterion.parse(criterion))
                        .build());
    }

    @Test
    void theSilhouetteEqualsItsDefinitionOverAllPairs() {
        for (int seed = 0; seed < 20; seed++) {
            double[] values = new SplittableRandom(seed)
                    .doubles(40)
                    .map(u -> Math.rint(-9 * Math.log(u)))
                    .toArray();
            Clusters chosen = choose(values, null, 9, "silhouette");
            double[] expected = IntStream.rangeClosed(1, 9)
                    .mapToDouble(k -> k == 1
                            ? 0
                            : silhouette(values, Clustering.cluster(values, k).labels(values), k))
                    .toArray();
            assertArrayEquals(expected, chosen.scores(), 1e-12, "seed " + seed);
            assertEquals(Arrays.stream(expected).max().orElseThrow(), expected[chosen.k() - 1], 1e-12);
        }
    }

    private static double silhouette(double[] values, int[] labels, int k) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double[] distances = new double[k];
            int[] others = new int[k];
            for (int j = 0; j < values.length; j++) {
                distances[labels[j]] += Math.abs(values[i] - values[j]);
                others[labels[j]] += j == i ? 0 : 1;
            }
            int own = labels[i];
            double a = distances[own] / others[own];
            double b = IntStream.range(0, k)
                    .filter(c -> c != own)
                    .mapToDouble(c -> distances[c] / others[c])
                    .min()
                    .orElseThrow();
            sum += others[own] == 0 ? 0 : (b - a) / Math.max(a, b);
        }
        return sum / values.length;
    }

    @Test
    void wholeWeightsCountAsRowsInTheSilhouette() {
        assertArrayEquals(
                choose(new double[] {1, 1, 1, 2, 7, 7, 20, 20}, null, 4, "silhouette")
                        .scores(),
                choose(new double[] {1, 2, 7, 20}, new double[] {3, 1, 2, 2}, 4, "silhouette")
                        .scores(),
                1e-12);
    }

    @Test
    void gvfTakesTheSmallestKThatReachesTheFitOrElseTheBest() {
        // Two clusters of these leave a fifth of the variance, and three a tenth.
        double[] values = {1, 2, 3, 4};
        assertEquals(2, choose(values, null, 4, "gvf:0.8").k());
        assertEquals(3, choose(values, null, 4, "gvf:0.9").k());
        assertEquals(4, choose(values, null, 4, "gvf:1").k());
        assertEquals(3, choose(values, null, 3, "gvf:0.99").k());
    }

    @ParameterizedTest
    @ValueSource(strings = {"aic", "gvf", "gvf:", "gvf:0", "gvf:90"})
    void refusesOtherRules(String text) {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Criterion.parse(text))
                .getMessage()
                .contains("gvf:F"));
    }
}
