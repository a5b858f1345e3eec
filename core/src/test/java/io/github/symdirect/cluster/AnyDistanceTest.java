package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The distances that only the SymDIRECT method takes. */
class AnyDistanceTest {
    static List<Distance> distances() {
        return List.of(
                Distance.huber(0.05),
                Distance.huber(3),
                Distance.capped(0.05),
                Distance.capped(3),
                Distance.of("pinball", (c, x) -> x > c ? 0.9 * (x - c) : 0.1 * (c - x)),
                Distance.of("root", (c, x) -> Math.sqrt(Math.abs(x - c))),
                Distance.of("quartic", (c, x) -> (x - c) * (x - c) * (x - c) * (x - c)));
    }

    @ParameterizedTest
    @MethodSource("distances")
    void matchesTheBestOfAllSplits(Distance distance) {
        for (int seed = 0; seed < 6; seed++) {
            double[] values = Arrays.stream(Shape.values()[seed].sample(36, seed))
                    .sorted()
                    .toArray();
            double[] weights = Shape.weights(values.length, seed % 2 + 1e-9, seed);
            int k = 1 + seed;
            double best = bestSplit(values, weights, k, distance);
            for (Method method : List.of(Method.AUTO, Method.SYMDIRECT)) {
                ClusterOptions options = ClusterOptions.builder()
                        .k(k)
                        .distance(distance)
                        .method(method)
                        .build();
                double found = Clustering.cluster(values, weights, options).objective();
                assertEquals(best, found, 1e-9 * best, method + ", seed " + seed);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"MIXTURE, l2", "CAUCHY, l1", "LOG_NORMAL, itakura-saito"})
    void aLambdaDoesAsWellAsTheBuiltInDistanceAtLargeK(Shape shape, String name) {
        double[] values = shape.sample(3000, 1);
        Distance builtIn = Distance.parse(name);
        double optimum = objective(values, 64, builtIn);
        assertEquals(optimum, objective(values, 64, Distance.of("own", builtIn::between)), 1e-3 * optimum);
    }

    @Test
    void aLambdaFindsACenterFarFromMostValues() {
        double[] values = {1, 2, 3, 4, 5, 6, 7, 1e60};
        double optimum = objective(values, 1, Distance.l2());
        assertEquals(optimum, objective(values, 1, Distance.of("own", Distance.l2()::between)), 1e-9 * optimum);
    }

    @Test
    void aThresholdBeyondTheDataGivesL2AndL1() {
        double[] values = Shape.MIXTURE.sample(3000, 2);
        double halfSquares = objective(values, 64, Distance.l2()) / 2;
        assertEquals(halfSquares, objective(values, 64, Distance.huber(1e6)), 1e-3 * halfSquares);
        double absolutes = objective(values, 64, Distance.l1());
        assertEquals(absolutes, objective(values, 64, Distance.capped(1e6)), 1e-3 * absolutes);
    }

    @Test
    void cappedSpendsNoCenterOnAMarker() {
        double[] values = {-3e38, 1, 2, 3, 50, 51, 52, 3e38};
        assertEquals(24, objective(values, 2, Distance.capped(10)));
        assertEquals(24, objective(values, 2, Distance.of("own", Distance.capped(10)::between)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, -1})
    void refusesALambdaThatIsNoDistance(double bad) {
        Distance broken = Distance.of("broken", (c, x) -> x > 0.9 ? bad : Math.abs(x - c));
        String message = assertThrows(
                        IllegalArgumentException.class, () -> objective(Shape.UNIFORM.sample(100, 1), 3, broken))
                .getMessage();
        assertTrue(message.contains("broken") && message.contains("but is " + bad), message);
    }

    @Test
    void anExceptionFromALambdaReachesTheCallerWheneverItIsThrown() {
        RuntimeException failure = new IllegalStateException("no more");
        for (int calls = 1; calls < 20_000; calls += 1 + calls / 2) {
            AtomicInteger left = new AtomicInteger(calls);
            Distance failing = Distance.of("failing", (c, x) -> {
                if (left.decrementAndGet() == 0) {
                    throw failure;
                }
                return Math.abs(x - c);
            });
            double[] values = Shape.UNIFORM.sample(100, 1);
            assertSame(failure, assertThrows(RuntimeException.class, () -> objective(values, 5, failing)));
        }
    }

    private static double objective(double[] values, int k, Distance distance) {
        // Under huber, the default would prove the optimum and leave the search untested.
        Method method = distance.name().startsWith("huber") ? Method.SYMDIRECT : Method.AUTO;
        return Clustering.cluster(
                        values,
                        ClusterOptions.builder()
                                .k(k)
                                .distance(distance)
                                .method(method)
                                .build())
                .objective();
    }

    /** The least cost over all ways to cut the sorted values into k runs. */
    private static double bestSplit(double[] values, double[] weights, int k, Distance distance) {
        double[][] least = new double[values.length + 1][k + 1];
        for (int to = 1; to <= values.length; to++) {
            Arrays.fill(least[to], Double.POSITIVE_INFINITY);
            for (int from = 0; from < to; from++) {
                double cost = runCost(values, weights, from, to, distance);
                for (int count = 1; count <= k; count++) {
                    least[to][count] = Math.min(least[to][count], least[from][count - 1] + cost);
                }
            }
        }
        return least[values.length][k];
    }

    /** Each distance tested is either convex, or concave between the values and so least at one of them. */
    private static double runCost(double[] values, double[] weights, int from, int to, Distance distance) {
        DoubleUnaryOperator cost = center -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += weights[i] * distance.between(center, values[i]);
            }
            return sum;
        };
        double low = values[from];
        double high = values[to - 1];
        for (int step = 0; step < 80; step++) {
            double third = (high - low) / 3;
            if (cost.applyAsDouble(low + third) < cost.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return Arrays.stream(values, from, to).map(cost).reduce(cost.applyAsDouble(low), Math::min);
    }
}
