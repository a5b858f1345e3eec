package io.github.symdirect.cluster.internal.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cluster.Awkward;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.DecimalOracle;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.Fixtures;
import io.github.symdirect.cluster.Method;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactMethodTest {
    /** Set the property {@code rounds} for a longer search. */
    static final int ROUNDS = Integer.getInteger("rounds", 1);

    private static final Distance[] DISTANCES = {Distance.l2(), Distance.l1(), Distance.kl(), Distance.itakuraSaito()};

    private static Clusters exact(double[] values, double[] weights, int k, Distance distance) {
        return Clustering.cluster(
                values,
                weights,
                ClusterOptions.builder()
                        .k(k)
                        .distance(distance)
                        .method(Method.EXACT)
                        .build());
    }

    @ParameterizedTest
    @EnumSource
    void equalsBruteForceInBigDecimal(Awkward kind) {
        for (int seed = 0; seed < 28 * ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(1_000_003L * seed + kind.ordinal());
            Distance distance = DISTANCES[seed % DISTANCES.length];
            double[] values = kind.values(random, random.nextInt(2, 11), distance);
            double[] weights = Awkward.weights(random, values.length);
            DecimalOracle oracle = new DecimalOracle(values, weights, distance);
            for (int k = 1; k <= values.length; k++) {
                String label = "seed " + seed + ", " + distance + ", k " + k + ", values " + Arrays.toString(values)
                        + ", weights " + Arrays.toString(weights);
                checkAgainst(oracle, values, weights, k, distance, label);
            }
        }
    }

    private static void checkAgainst(
            DecimalOracle oracle, double[] values, double[] weights, int k, Distance distance, String label) {
        BigDecimal optimum = oracle.optimum(k);
        if (Double.isInfinite(optimum.doubleValue())) {
            var refusal =
                    assertThrows(IllegalArgumentException.class, () -> exact(values, weights, k, distance), label);
            assertTrue(refusal.getMessage().contains("overflows"), label);
            return;
        }
        Clusters clusters = exact(values, weights, k, distance);
        assertEquals(optimum.doubleValue(), clusters.objective(), 1e-11 * optimum.doubleValue() + 1e-320, label);
        BigDecimal excess = oracle.costOf(clusters::label).subtract(optimum);
        assertTrue(excess.compareTo(optimum.movePointLeft(11)) <= 0, label);
        assertEquals(
                Math.min(k, Arrays.stream(values).map(x -> x + 0.0).distinct().count()), clusters.k(), label);
        long[] sizes = new long[clusters.k()];
        Arrays.stream(clusters.labels(values)).forEach(cluster -> sizes[cluster]++);
        assertArrayEquals(sizes, clusters.sizes(), label);
        assertArrayEquals(IntStream.range(0, clusters.k()).toArray(), clusters.labels(clusters.centers()), label);
        assertTrue(clusters.optimal() && !clusters.toMap().toString().matches(".*(NaN|Infinity).*"), label);
    }

    /** Large enough for long steps, two sweeps and a search over many prices; the costs are checked above. */
    @ParameterizedTest
    @EnumSource
    void equalsTheQuadraticProgrammeForEveryK(Awkward kind) {
        for (int seed = 0; seed < 4 * ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(7_000_003L * seed + kind.ordinal());
            Distance distance = DISTANCES[seed % DISTANCES.length];
            double[] values = kind.values(random, random.nextInt(60, 160), distance);
            double[] weights = Awkward.weights(random, values.length);
            SortedValues data = Fixtures.sorted(values, weights);
            double[][] costs = new double[data.size()][data.size() + 1];
            for (int from = 0; from < data.size(); from++) {
                for (int to = from + 1; to <= data.size(); to++) {
                    costs[from][to] = new Moments(
                                    data, from, to, Fixtures.kernel(distance).kind())
                            .cost(0);
                }
            }
            double[] optima = optima(data.size(), data.size(), (from, to) -> costs[from][to]);
            for (int k = 1; k <= data.size(); k++) {
                if (Double.isFinite(optima[k])) {
                    Clusters clusters = exact(values, weights, k, distance);
                    String label = "seed " + seed + ", " + distance + ", k " + k;
                    assertEquals(k, clusters.k(), label);
                    assertEquals(optima[k], clusters.objective(), 1e-11 * optima[k] + 1e-315, label);
                }
            }
        }
    }

    @Test
    void equalsTheQuadraticProgrammeWhereBinsSuggestThePrice() {
        SplittableRandom random = new SplittableRandom(5);
        double[] values = random.doubles(2600).map(u -> -Math.log(u)).sorted().toArray();
        double[] sums = new double[values.length + 1];
        double[] squares = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
            squares[i + 1] = squares[i] + values[i] * values[i];
        }
        double[] optima = optima(values.length, 36, (from, to) -> {
            double sum = sums[to] - sums[from];
            return squares[to] - squares[from] - sum * sum / (to - from);
        });
        for (int k = 1; k < optima.length; k++) {
            assertEquals(optima[k], Clustering.cluster(values, k).objective(), 1e-10 * optima[k], "k " + k);
        }
    }

    /** On an even grid the optimum has sizes that differ by at most one, and whole ranges of k tie. */
    @ParameterizedTest
    @ValueSource(ints = {2, 7, 1000, 33_333, 60_000, 99_999})
    void splitsAnEvenGridAtAHugeOffsetIntoExactlyK(int k) {
        int size = 100_000;
        double[] values = IntStream.range(0, size).mapToDouble(i -> 1e15 + i).toArray();
        long small = size / k;
        long large = small + 1;
        long larger = size % k;
        double squared =
                (larger * (large * large * large - large) + (k - larger) * (small * small * small - small)) / 12.0;
        long absolute = larger * (large * large / 4) + (k - larger) * (small * small / 4);

        Clusters means = exact(values, null, k, Distance.l2());
        Clusters medians = exact(values, null, k, Distance.l1());

        assertEquals(squared, means.objective(), 1e-12 * squared);
        assertEquals(absolute, medians.objective());
        assertEquals(k, means.k());
        assertEquals(k, medians.k());
    }

    @Test
    void separatesSubnormalValuesWhoseSquaresUnderflow() {
        double[] values = Arrays.stream(new double[] {1, 2, 3, 30, 31, 33, 90, 91})
                .map(x -> x * Double.MIN_VALUE)
                .toArray();
        for (Distance distance : DISTANCES) {
            assertArrayEquals(
                    new int[] {0, 0, 0, 1, 1, 1, 2, 2},
                    exact(values, null, 3, distance).labels(values),
                    distance.name());
        }
    }

    private interface Cost {
        double of(int from, int to);
    }

    private static double[] optima(int size, int maxK, Cost cost) {
        double[] optima = new double[maxK + 1];
        double[] best = new double[size + 1];
        Arrays.fill(best, 1, size + 1, Double.POSITIVE_INFINITY);
        for (int k = 1; k <= maxK; k++) {
            for (int to = size; to > 0; to--) {
                for (int from = k - 1; from < to; from++) {
                    best[to] = Math.min(best[to], best[from] + cost.of(from, to));
                }
            }
            optima[k] = best[size];
        }
        return optima;
    }
}
