package io.github.symdirect.cluster.internal.restricted;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cluster.Awkward;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Criterion;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.InvalidValueException;
import io.github.symdirect.cluster.Method;
import io.github.symdirect.cluster.Shape;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestrictedMethodTest {
    private static final int SEEDS = Integer.getInteger("seeds", 24);
    private static final int GRID = 400;
    private static final List<Distance> DISTANCES =
            List.of(Distance.l2(), Distance.l1(), Distance.kl(), Distance.itakuraSaito());

    private static ClusterOptions.Builder k(int k) {
        return ClusterOptions.builder().k(k);
    }

    /** A least size of 1 restricts nothing, so the free method, which is tested against BigDecimal, is the oracle. */
    @ParameterizedTest
    @EnumSource
    void isAsAccurateAsTheFreeMethodOnAwkwardValues(Awkward kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Distance distance = DISTANCES.get(seed % DISTANCES.size());
            double[] values = kind.values(random, random.nextInt(3, seed % 3 == 0 ? 600 : 30), distance);
            double[] weights = Awkward.weights(random, values.length);
            ClusterOptions.Builder options =
                    k(random.nextInt(2, Math.min(values.length, 20))).distance(distance);
            double optimum;
            try {
                optimum = Clustering.cluster(values, weights, options.build()).objective();
            } catch (IllegalArgumentException overflows) {
                optimum = Double.POSITIVE_INFINITY;
            }
            ClusterOptions restricted = options.minClusterSize(1).build();
            if (optimum > 2e295) {
                assertRefused("overflows", () -> Clustering.cluster(values, weights, restricted));
            } else if (optimum < 1e295) {
                Clusters clusters = Clustering.cluster(values, weights, restricted);
                assertEquals(optimum, clusters.objective(), 1e-10 * optimum + 1e-280, distance + ", seed " + seed);
                assertTrue(clusters.optimal() || optimum < 1e-280, distance + ", seed " + seed);
            }
        }
    }

    /** At these sizes the free method splits its passes or refines relaxations, and the sums have many segments. */
    @ParameterizedTest
    @CsvSource({
        "LOG_NORMAL, l2, 200000, 9, 0",
        "UNIFORM, l2, 200000, 1500, 1",
        "CAUCHY, l2, 100000, 16, 0",
        "CAUCHY, l1, 100000, 700, 0",
        "MIXTURE, l2, 40000, 10, 15",
        "MIXTURE, l1, 20000, 200, 15",
        "PARETO, kl, 60000, 6, 0",
        "LOG_NORMAL, kl, 20000, 200, 15",
        "PARETO, itakura-saito, 40000, 400, 1"
    })
    void agreesWithTheFreeMethodOnManyValues(Shape shape, String distance, int size, int k, double decades) {
        double[] values = shape.sample(size, 1);
        values[0] = 1e-300;
        double[] weights = decades == 0 ? null : Shape.weights(size, decades, 1);
        ClusterOptions.Builder options = k(k).distance(Distance.parse(distance));
        double optimum = Clustering.cluster(values, weights, options.build()).objective();
        Clusters restricted =
                Clustering.cluster(values, weights, options.minClusterSize(1).build());
        assertEquals(optimum, restricted.objective(), 1e-10 * optimum);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bic", "silhouette", "gvf:0.95"})
    void isolatedValuesNeedNoLogarithmAndChangeNoOtherCluster(String criterion) {
        double[] positive = Arrays.stream(Shape.MIXTURE.sample(600, 1))
                .map(x -> Math.exp(x / 10))
                .toArray();
        double[] values = Arrays.copyOf(positive, 900);
        Arrays.fill(values, 880, 900, -1);
        ClusterOptions.Builder options = ClusterOptions.builder().log(true).choose(Criterion.parse(criterion));
        Clusters alone = Clustering.cluster(positive, options.kRange(2, 14).build());
        ClusterOptions isolating = options.kRange(4, 16).isolate(0).isolate(-1).build();
        double[] weights = Arrays.stream(values).map(x -> x > 0 ? 1 : 0).toArray();
        for (Clusters clusters :
                List.of(Clustering.cluster(values, isolating), Clustering.cluster(values, weights, isolating))) {
            assertArrayEquals(new double[] {-1, 0}, Arrays.copyOf(clusters.centers(), 2));
            assertArrayEquals(new long[] {20, 280}, Arrays.copyOf(clusters.sizes(), 2));
            assertArrayEquals(alone.breaks(), Arrays.copyOfRange(clusters.breaks(), 2, clusters.k() - 1), 1e-9);
            assertArrayEquals(alone.scores(), clusters.scores(), 1e-6);
            assertEquals(alone.objective(), clusters.objective(), 1e-9);
            assertEquals(alone.goodnessOfVarianceFit(), clusters.goodnessOfVarianceFit(), 1e-12);
        }
        assertEquals(
                1,
                Clustering.cluster(
                                new double[] {0, 0, -1},
                                k(2).log(true).isolate(0).isolate(-1).build())
                        .goodnessOfVarianceFit());
        values[0] = -2;
        assertRefused("-2.0 has no logarithm", () -> Clustering.cluster(values, isolating));
    }

    @Test
    void itakuraSaitoTakesValuesWhoseWeightedSumOverflows() {
        double[] values = {1e300, 2e300, 3e300, 5e301, 7e301};
        double[] weights = {1e50, 1e50, 1e50, 1e50, 1e50};
        ClusterOptions.Builder options = k(2).distance(Distance.itakuraSaito());
        assertArrayEquals(
                new long[] {3, 2},
                Clustering.cluster(values, weights, options.minClusterSize(2).build())
                        .sizes());
    }

    /** Large enough for the coarse levels, and with sizes so tight that the price of a cluster is negative. */
    @ParameterizedTest
    @EnumSource(names = {"MIXTURE", "CAUCHY", "INTEGERS"})
    void equalsTheQuadraticProgrammeUnderALeastSize(Shape shape) {
        double[] values = shape.sample(900, 3);
        Arrays.sort(values);
        for (int minSize : new int[] {7, 60}) {
            double[] best = new double[values.length + 1];
            Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
            for (int k = 1; k <= 16; k++) {
                best = withOneMoreCluster(best, values, minSize);
                ClusterOptions options = k(k).minClusterSize(minSize).build();
                double expected = best[values.length];
                if (Double.isFinite(expected)) {
                    assertEquals(expected, Clustering.cluster(values, options).objective(), 1e-10 * expected, "k " + k);
                } else {
                    assertRefused("largest possible k", () -> Clustering.cluster(values, options));
                }
            }
        }
    }

    private static double[] withOneMoreCluster(double[] best, double[] sorted, int minSize) {
        double[] next = new double[best.length];
        Arrays.fill(next, Double.POSITIVE_INFINITY);
        for (int from = 0; from < sorted.length; from++) {
            double mean = 0;
            double squares = 0;
            for (int to = from + 1; to <= sorted.length; to++) {
                double offset = sorted[to - 1] - mean;
                mean += offset / (to - from);
                squares += offset * (sorted[to - 1] - mean);
                if (to - from >= minSize && (to == sorted.length || sorted[to] > sorted[to - 1])) {
                    next[to] = Math.min(next[to], best[from] + squares);
                }
            }
        }
        return next;
    }

    /** The same with breaks at whole numbers, one of them fixed, and a fixed center. */
    @Test
    void equalsTheQuadraticProgrammeOverAGridOfBreaks() {
        for (int seed = 0; seed < SEEDS / 4; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] values =
                    random.doubles(3000).map(u -> GRID * u * u).sorted().toArray();
            double center = random.nextDouble(GRID);
            int fixedBreak = random.nextInt(1, GRID - 20);
            int minSize = random.nextInt(1, 100);
            double[] best = new double[GRID + 1];
            Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
            double[][] costs = gridCosts(values, center, fixedBreak, minSize);
            for (int k = 1; k <= 14; k++) {
                double[] before = best;
                best = IntStream.rangeClosed(0, GRID)
                        .mapToDouble(to -> IntStream.range(0, to)
                                .mapToDouble(from -> before[from] + costs[from][to])
                                .min()
                                .orElse(Double.POSITIVE_INFINITY))
                        .toArray();
                ClusterOptions options = k(k).breakStep(1)
                        .fixBreak(fixedBreak)
                        .fixCenter(center)
                        .minClusterSize(minSize)
                        .build();
                if (Double.isFinite(best[GRID])) {
                    assertEquals(
                            best[GRID],
                            Clustering.cluster(values, options).objective(),
                            1e-9 * best[GRID],
                            "seed " + seed);
                }
            }
        }
    }

    private static double[][] gridCosts(double[] sorted, double center, int fixedBreak, int minSize) {
        double[][] costs = new double[GRID][GRID + 1];
        for (int from = 0, first = 0; from < GRID; from++) {
            while (first < sorted.length && sorted[first] <= from) {
                first++;
            }
            double sum = 0;
            double squares = 0;
            for (int to = from + 1, row = first; to <= GRID; to++) {
                for (; row < sorted.length && sorted[row] <= to; row++) {
                    sum += sorted[row] - center;
                    squares += Math.pow(sorted[row] - center, 2);
                }
                boolean allowed = row - first >= minSize && (fixedBreak <= from || to <= fixedBreak);
                double saved = from < center && center < to ? 0 : sum * sum / (row - first);
                costs[from][to] = allowed ? squares - saved : Double.POSITIVE_INFINITY;
            }
        }
        return costs;
    }

    /** On evenly spaced values whole ranges of k tie at one price, so most ks come from a splice. */
    @Test
    void splicesTiedPathsWithinTheRestrictions() {
        double[] values = IntStream.range(0, 3000).asDoubleStream().toArray();
        for (int k : new int[] {701, 857, 1000}) {
            Clusters clusters =
                    Clustering.cluster(values, k(k).minClusterSize(3).build());
            int small = values.length / k;
            int larger = values.length % k;
            double expected = (k - larger) * (Math.pow(small, 3) - small) / 12
                    + larger * (Math.pow(small + 1, 3) - small - 1) / 12;
            assertEquals(expected, clusters.objective(), 1e-9);
            assertEquals(k, clusters.k());
        }
    }

    @Test
    void aFixedBreakAtLargeKSplitsTheProblemInTwo() {
        double[] values = Shape.LOG_NORMAL.sample(40_000, 1);
        Clusters whole = Clustering.cluster(values, k(200).fixBreak(1).build());
        double[] low = Arrays.stream(values).filter(x -> x <= 1).toArray();
        double[] high = Arrays.stream(values).filter(x -> x > 1).toArray();
        double best = IntStream.rangeClosed(whole.label(1) - 1, whole.label(1) + 3)
                .mapToDouble(k -> Clustering.cluster(low, k).objective()
                        + Clustering.cluster(high, 200 - k).objective())
                .min()
                .orElseThrow();
        assertEquals(best, whole.objective(), 1e-12 * best);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.07", "2.5", "3e-30", "7e25"})
    void breaksAreTheDecimalMultiplesOfTheStep(String text) {
        BigDecimal step = new BigDecimal(text);
        double[] values = new SplittableRandom(1)
                .doubles(500, -40, 40)
                .map(x -> x * step.doubleValue())
                .toArray();
        for (double cut : Clustering.cluster(
                        values, k(30).breakStep(step.doubleValue()).build())
                .breaks()) {
            assertEquals(
                    step.multiply(BigDecimal.valueOf(Math.round(cut / step.doubleValue())))
                            .doubleValue(),
                    cut);
        }
    }

    @Test
    void aValueOnAMultipleLiesBelowThatBreak() {
        Clusters clusters = Clustering.cluster(
                new double[] {0.3, 0.3, 0.1 + 0.2, 0.35}, k(2).breakStep(0.1).build());
        assertArrayEquals(new double[] {0.3}, clusters.breaks());
        assertArrayEquals(new long[] {2, 2}, clusters.sizes());
    }

    @Test
    void anIsolatedValueTakesNoNewNeighbours() {
        Clusters clusters = Clustering.cluster(
                new double[] {-5, -4, 0, -0.0, 7, 9}, k(3).isolate(-0.0).build());
        assertArrayEquals(new int[] {0, 1, 2}, clusters.labels(new double[] {-1e-300, 0, 1e-300}));
    }

    @Test
    void logKeepsTheDigitsOfAHugeOffsetAndGivesValuesBackExactly() {
        double[] values = {1e15, 1e15 + 1, 1e15 + 2, 1e15 + 10, 1e15 + 11, 1e15 + 12};
        Clusters clusters = Clustering.cluster(values, k(2).log(true).build());
        assertArrayEquals(new double[] {1e15 + 1, 1e15 + 11}, clusters.centers());
        assertEquals(4e-30, clusters.objective(), 1e-40);
        double[] wide = {1e-300, 0.1, 7, 1e300, Math.nextUp(1e300)};
        assertArrayEquals(wide, Clustering.cluster(wide, k(5).log(true).build()).centers());
    }

    @Test
    void cappedIsProvenOnSmallProblemsAndNeverBeatenByTheSearch() {
        for (int seed = 0; seed < 10; seed++) {
            double[] values = Shape.values()[seed % Shape.values().length].sample(150, seed);
            ClusterOptions.Builder options = k(2 + seed).distance(Distance.capped(0.3));
            Clusters proven = Clustering.cluster(values, options.build());
            Clusters searched = Clustering.cluster(
                    values,
                    options.method(Method.SYMDIRECT).maxEvaluations(2000).build());
            assertTrue(proven.optimal() && proven.objective() <= searched.objective() * (1 + 1e-12), "seed " + seed);
            for (Clusters clusters : List.of(proven, searched)) {
                double[] centers = clusters.centers();
                for (double value : values) {
                    double nearest = Arrays.stream(centers)
                            .map(c -> Math.abs(value - c))
                            .min()
                            .orElseThrow();
                    assertEquals(nearest, Math.abs(value - centers[clusters.label(value)]), 1e-12, "seed " + seed);
                }
            }
        }
    }

    @Test
    void refusesByName() {
        double[] values = {0, 1, 2, 3, 4, 5};
        assertRefused("symdirect cannot honour isolate 0", k(2).isolate(0).method(Method.SYMDIRECT)::build);
        assertRefused("own cannot honour fix-break 1", k(2).fixBreak(1).distance(Distance.of("own", Math::max))::build);
        assertRefused(
                "fix-break 0.25 is not a multiple of break-step 0.1",
                k(2).fixBreak(0.25).breakStep(0.1)::build);
        assertRefused(
                "fix-center: the value 0.0 has no logarithm", k(2).fixCenter(0).log(true)::build);
        assertRefused(
                "no row has that value",
                () -> Clustering.cluster(values, k(2).isolate(9).build()));
        assertRefused(
                "smallest possible k is 3",
                () -> Clustering.cluster(values, k(2).isolate(2).build()));
        assertRefused(
                "up to 5000 distinct",
                () -> Clustering.cluster(
                        Shape.UNIFORM.sample(5001, 1),
                        k(2).minClusterSize(2).distance(Distance.capped(1)).build()));
        assertEquals(
                0,
                assertThrows(
                                InvalidValueException.class,
                                () -> Clustering.cluster(values, k(2).log(true).build()))
                        .index());
    }

    private static void assertRefused(String words, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }
}
