package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final ClusterOptions TWO = ClusterOptions.builder().k(2).build();

    private static void assertRefused(String cause, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @CsvSource({
        "l2, Infinity, 1, false, infinite",
        "l1, -Infinity, 0, false, infinite",
        "l2, 5, -1, true, -1.0 is negative",
        "l2, 5, Infinity, true, infinite",
        "l2, 5, NaN, true, not a number",
        "kl, -1e-9, 1, false, outside the domain of kl",
        "itakura-saito, 0, 1, false, outside the domain of itakura-saito"
    })
    void aBadRowIsRefusedWithItsPosition(String distance, double value, double weight, boolean isWeight, String cause) {
        ClusterOptions options =
                ClusterOptions.builder().k(2).distance(Distance.parse(distance)).build();
        double[] values = {1, Double.NaN, value, 4, value};
        double[] weights = {1, Double.NaN, weight, 1, weight};

        var refusal = assertThrows(InvalidValueException.class, () -> Clustering.cluster(values, weights, options));

        assertEquals(2, refusal.index());
        assertEquals(isWeight, refusal.isWeight());
        assertTrue(refusal.reason().contains(cause), refusal.reason());
    }

    @Test
    void dataWithNothingToFitAreRefused() {
        assertRefused("no values", () -> Clustering.cluster(new double[0], TWO));
        assertRefused("missing", () -> Clustering.cluster(new double[] {Double.NaN}, TWO));
        assertRefused("all weights are zero", () -> Clustering.cluster(new double[] {1, 2}, new double[2], TWO));
        assertRefused("2 values but 3 weights", () -> Clustering.cluster(new double[] {1, 2}, new double[3], TWO));
    }

    @Test
    void overflowIsRefusedOnlyWhereTheOptimumOverflows() {
        double[] values = {-1e200, 0, 1, 1e200};
        assertRefused("objective overflows", () -> Clustering.cluster(values, 2));
        assertEquals(0.5, Clustering.cluster(values, 3).objective());
        assertEquals(
                3,
                Clustering.cluster(values, ClusterOptions.builder().kRange(1, 3).build())
                        .k());
        assertRefused("weights overflows", () -> Clustering.cluster(values, new double[] {1e308, 1e308, 1, 1}, TWO));
    }

    @Test
    void badOptionsAreRefusedWithTheirValue() {
        assertRefused(
                "k must be at least 1, but is 0", () -> ClusterOptions.builder().k(0));
        assertRefused("5..2", () -> ClusterOptions.builder().kRange(5, 2));
        assertRefused("k is not set", () -> ClusterOptions.builder().build());
        assertRefused("but is 0", () -> ClusterOptions.builder().maxEvaluations(0));
        assertRefused("time limit", () -> ClusterOptions.builder().timeLimit(Duration.ZERO));
    }

    @Test
    void aDistanceWithoutAnExactMethodNamesTheAlternative() {
        Distance own = Distance.of("own", (center, value) -> Math.abs(value - center));
        assertRefused(
                "use method symdirect",
                ClusterOptions.builder().k(2).distance(own).method(Method.EXACT)::build);
        assertRefused(
                "leave out certify", ClusterOptions.builder().k(2).distance(own).certify(true)::build);
    }

    @ParameterizedTest
    @CsvSource({
        "l3, unknown distance 'l3'",
        "l2:1, unknown distance",
        "huber, needs a number",
        "capped:1f, needs a number",
        "huber:NaN, needs a number",
        "huber:0, must be positive",
        "capped:1e999, finite"
    })
    void badDistanceNamesAreRefused(String text, String cause) {
        assertRefused(cause, () -> Distance.parse(text));
    }
}
