package io.github.symdirect.cluster.internal.window;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.Method;
import io.github.symdirect.cluster.Shape;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.problems.PaperData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The SymDIRECT method on the distances for which the exact method is an oracle. */
class SymDirectMethodTest {
    private static final List<Distance> L1_AND_L2 = List.of(Distance.l1(), Distance.l2());

    @Test
    void findsTheOptimumForTheDepthsOfTheQuakes() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("../examples/quakes.csv"));
        int column = List.of(lines.get(0).replace("\"", "").split(",")).indexOf("depth");
        double[] depths = lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
        assertEquals(
                18923,
                Clustering.cluster(depths, options(7, Distance.l1()).build()).objective());
        assertEquals(
                534489.0646,
                Clustering.cluster(depths, options(7, Distance.l2()).build()).objective(),
                1e-4);
    }

    @Test
    void solvesExample4() {
        double[] values = {0.00837, 0.01431, 0.04052, 0.25126, 0.45654, 0.70427, 0.74395, 0.795, 0.86823, 0.95783};
        Clusters found = Clustering.cluster(values, options(3, Distance.l2()).build());
        assertArrayEquals(new double[] {0.02106, 0.35390, 0.81385}, found.centers(), 1e-5);
        assertEquals(0.0625917628, found.objective(), 1e-10);
        assertFalse(found.optimal());
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void findsTheOptimumForSmallK(Shape shape) {
        for (int seed = 0; seed < 9; seed++) {
            int size = List.of(15, 100, 1000).get(seed / 2 % 3);
            double[] weights = seed % 5 == 0 ? Shape.weights(size, 2, seed) : null;
            ClusterOptions.Builder options = options(2 + seed % 9, L1_AND_L2.get(seed % 2));
            assertEquals(0, gap(shape.sample(size, seed), weights, options), 1e-9, "seed " + seed);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "MIXTURE, 20, l1", "MIXTURE, 256, l2", "UNIFORM, 20, l2", "UNIFORM, 64, l1", "LOG_NORMAL, 64, l2",
        "LOG_NORMAL, 1000, l1", "CAUCHY, 256, l1", "CAUCHY, 20, l2", "PARETO, 1000, l2", "PARETO, 64, kl",
        "LOG_NORMAL, 64, itakura-saito"
    })
    void endsWithinATenthOfAPercentForLargeK(Shape shape, int k, String distance) {
        assertEquals(0, gap(shape.sample(6000, k), null, options(k, Distance.parse(distance))), 1e-3);
    }

    @ParameterizedTest
    @CsvSource({"3, 869", "4, 3091", "5, 7513", "6, 108773", "7, 214341"})
    void needsFewerEvaluationsThanTable3(int k, long published) {
        double[] gaps = new double[15];
        long[] evaluations = new long[gaps.length];
        for (int seed = 0; seed < gaps.length; seed++) {
            ClusterOptions options = options(k, Distance.l1())
                    .maxEvaluations(published - 1)
                    .certify(true)
                    .build();
            Clusters found = Clustering.cluster(PaperData.generate(100, k, seed), options);
            gaps[seed] = found.gap().orElseThrow();
            evaluations[seed] = found.evaluations();
        }
        Arrays.sort(gaps);
        Arrays.sort(evaluations);
        assertEquals(0, gaps[7], 1e-4);
        assertTrue(evaluations[14] < published, Arrays.toString(evaluations));
    }

    /** On these values a near tie hides the optimum from the first 800 evaluations. */
    @Test
    void outlastsNearTies() {
        for (int seed : new int[] {3349, 10406, 11367, 13141}) {
            double[] values = new Random(seed).doubles(30).toArray();
            Clusters found = Clustering.cluster(
                    values, options(3, Distance.l2()).certify(true).build());
            assertEquals(0, found.gap().orElseThrow(), 1e-12, "seed " + seed);
        }
    }

    @Test
    void findsTheOptimumOnAwkwardData() {
        for (int seed = 0; seed < 48; seed++) {
            double[] near = Shape.MIXTURE.sample(40, seed);
            DoubleStream values = switch (seed % 4) {
                case 0 -> Arrays.stream(near).map(x -> x + 1e15);
                case 1 -> DoubleStream.concat(Arrays.stream(near), DoubleStream.of(-3.4e38, 3.4e38));
                case 2 -> DoubleStream.concat(Arrays.stream(near), DoubleStream.of(-1e300, 1e200));
                default ->
                    DoubleStream.concat(Arrays.stream(near), Arrays.stream(near).map(x -> 2 * x - 1e12));
            };
            double[] all = values.toArray();
            double[] weights = seed % 3 == 0 ? Shape.weights(all.length, 8, seed) : null;
            ClusterOptions.Builder options = options(4 + seed % 5, L1_AND_L2.get(seed / 4 % 2));
            assertEquals(0, gap(all, weights, options), 1e-9, "seed " + seed);
        }
    }

    @Test
    void doesNotLoseALightValueAmongHeavyOnesBesideAMarker() {
        double[] values = {1, 2, 3, 4, 3e38};
        double[] weights = {1e8, 1e8, 1e8, 1e-8, 1};
        assertEquals(0, gap(values, weights, options(3, Distance.l1())), 1e-9);
        assertEquals(0, gap(values, weights, options(3, Distance.l2())), 1e-9);
    }

    @Test
    void findsTheOptimumForValuesSpreadOverHundredsOfDecades() {
        for (int seed = 0; seed < 24; seed++) {
            double[] values = Shape.weights(30, 100, seed);
            values[0] = seed % 2 == 0 ? 1 : Double.MAX_VALUE;
            double[] weights = seed % 3 == 0 ? Shape.weights(values.length, 8, -seed) : null;
            Distance distance = seed % 2 == 0 ? Distance.kl() : Distance.itakuraSaito();
            assertEquals(0, gap(values, weights, options(4, distance)), 1e-9, "seed " + seed);
        }
    }

    @Test
    void takesZeroUnderKl() {
        double[] values =
                new Random(1).ints(200, 0, 40).mapToDouble(i -> i * i / 50).toArray();
        assertEquals(0, gap(values, null, options(6, Distance.kl())), 1e-9);
    }

    @Test
    void copesWithKCloseToTheNumberOfValues() {
        for (int k : new int[] {290, 299}) {
            assertEquals(0, gap(Shape.UNIFORM.sample(300, k), null, options(k, Distance.l2())), 1e-9);
        }
    }

    @Test
    void neverExceedsItsBudgetAndAlwaysReturnsKClusters() {
        double[] values = Shape.CAUCHY.sample(500, 1);
        for (int k : new int[] {1, 2, 7, 100}) {
            for (long budget : new long[] {1, 2, 3, 4, 5, 6, 7, 10, 33, 250, 2000}) {
                Clusters found = Clustering.cluster(
                        values, options(k, Distance.l2()).maxEvaluations(budget).build());
                String label = "k " + k + ", budget " + budget + ", spent " + found.evaluations();
                assertTrue(found.evaluations() >= 1 && found.evaluations() <= budget, label);
                assertEquals(
                        k, Arrays.stream(found.sizes()).filter(size -> size > 0).count(), label);
            }
        }
    }

    @Test
    void makesGoodUseOfATightBudget() {
        ClusterOptions.Builder options = options(256, Distance.l2()).maxEvaluations(20_000);
        assertEquals(0, gap(Shape.MIXTURE.sample(6000, 1), null, options), 0.01);
    }

    @Test
    void returnsItsBestSoFarWhenTimeRunsOut() {
        double[] values = Arrays.stream(Shape.UNIFORM.sample(2000, 1)).sorted().toArray();
        SortedValues data = new SortedValues(values, null, values.length);
        long before = 0;
        for (int checks : new int[] {0, 20, 200}) {
            AtomicInteger left = new AtomicInteger(checks);
            Partition fit = SymDirectMethod.solve(
                    data, 50, Kernel.L2, Long.MAX_VALUE, () -> left.decrementAndGet() < 0, Workers.sequential());
            assertEquals(51, Arrays.stream(fit.cuts()).distinct().count());
            assertTrue(fit.evaluations() > before && fit.evaluations() <= 1 + 200L * checks, "checks " + checks);
            before = fit.evaluations();
        }
    }

    private static ClusterOptions.Builder options(int k, Distance distance) {
        return ClusterOptions.builder().k(k).distance(distance).method(Method.SYMDIRECT);
    }

    private static double gap(double[] values, double[] weights, ClusterOptions.Builder options) {
        return Clustering.cluster(values, weights, options.certify(true).build())
                .gap()
                .orElseThrow();
    }
}
