package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a result calls exact can also be asked for, and certifies a search. */
class ExactMeaningTest {
    private static ClusterOptions.Builder options(String distance) {
        return ClusterOptions.builder().k(6).distance(Distance.parse(distance));
    }

    @ParameterizedTest
    @ValueSource(strings = {"huber:0.3", "capped:0.3"})
    void autoExactAndTheCertificateAgree(String distance) {
        double[] values = Shape.LOG_NORMAL.sample(800, 1);
        Clusters auto = Clustering.cluster(values, options(distance).build());
        Clusters exact = Clustering.cluster(
                values, options(distance).method(Method.EXACT).maxEvaluations(1).build());
        Clusters searched = Clustering.cluster(
                values, options(distance).maxEvaluations(1).certify(true).build());
        assertTrue(auto.optimal() && exact.optimal());
        assertEquals(auto.toMap(), exact.toMap());
        assertEquals(Method.SYMDIRECT, searched.method());
        assertEquals(exact.objective(), searched.optimum().orElseThrow(), 1e-12 * exact.objective());
    }

    /** Beside such gaps the threshold counts for nothing, and the cost is that of l1. */
    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e13, 1e15, 1e16, 1e17, 1e20, 1e38})
    void huberIsRightWhereDoublesAreFartherApartThanItsThreshold(double scale) {
        for (int seed = 0; seed < 40; seed++) {
            double[] values = Arrays.stream(Shape.LOG_NORMAL.sample(12 + 5 * seed, seed))
                    .map(value -> value < 0.5 ? value : value * scale)
                    .toArray();
            double[] weights = seed % 2 == 0 ? null : Shape.weights(values.length, 1, seed);
            double expected =
                    Clustering.cluster(values, weights, options("l1").build()).objective();
            Clusters huber =
                    Clustering.cluster(values, weights, options("huber:1").build());
            assertEquals(expected, huber.objective(), 1e-9 * expected + 10 * values.length, "seed " + seed);
        }
    }

    @Test
    void onManyValuesHuberIsProvenOnlyOnRequest() {
        double[] values = Shape.UNIFORM.sample(200_001, 1);
        Clusters auto = Clustering.cluster(values, options("huber:0.3").build());
        Clusters exact = Clustering.cluster(
                values, options("huber:0.3").method(Method.EXACT).build());
        assertEquals(Method.SYMDIRECT, auto.method());
        // No value is beyond the threshold of its center, so this is half of l2.
        assertEquals(Clustering.cluster(values, 6).objective() / 2, exact.objective(), 1e-9);
        assertTrue(exact.optimal());
    }

    @Test
    void cappedRefusesAProofOnTooManyValues() {
        double[] values = Shape.UNIFORM.sample(5001, 1);
        for (ClusterOptions options : new ClusterOptions[] {
            options("capped:1").method(Method.EXACT).build(),
            options("capped:1").certify(true).build()
        }) {
            String message = assertThrows(IllegalArgumentException.class, () -> Clustering.cluster(values, options))
                    .getMessage();
            assertTrue(message.contains("up to 5000 distinct"), message);
        }
    }
}
