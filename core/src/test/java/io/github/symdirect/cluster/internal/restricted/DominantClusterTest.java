package io.github.symdirect.cluster.internal.restricted;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.Shape;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restriction can force a no-data marker into a cluster, whose cost then dwarfs all others. */
class DominantClusterTest {
    private static final int SEEDS = Integer.getInteger("seeds", 60);
    private static final MathContext DIGITS = new MathContext(120);

    @ParameterizedTest
    @ValueSource(doubles = {999_999_999, 1e12, -1e12, 3.4e38, -1e140})
    void theOtherClustersAreTheOptimumOfTheOtherValues(double marker) {
        double[] values = Shape.UNIFORM.sample(20_000, 1);
        Arrays.sort(values);
        double[] others = Arrays.copyOfRange(values, marker > 0 ? 0 : 5, values.length - (marker > 0 ? 5 : 0));
        values[marker > 0 ? values.length - 1 : 0] = marker;
        double[] costs = solve(values, 100, "l2").costs();
        double optimum = solve(others, 99, "l2").objective();
        assertEquals(optimum, Arrays.stream(costs).sorted().limit(99).sum(), 1e-9 * optimum);
    }

    /** Under these distances the marker's cluster may well take in more values, wherever the marker is. */
    @ParameterizedTest
    @ValueSource(strings = {"l1", "huber:0.01", "huber:5", "kl"})
    void aFartherMarkerChangesNoCluster(String distance) {
        for (int sign : distance.equals("kl") ? new int[] {1} : new int[] {1, -1}) {
            double[] values = Shape.UNIFORM.sample(3001, 2);
            double[] weights = Shape.weights(values.length, 0.1, 2);
            ClusterOptions options = options(12, distance).minClusterSize(5).build();
            values[0] = sign * 1e3;
            long[] expected = Clustering.cluster(values, weights, options).sizes();
            for (double marker : new double[] {1e12, 3.4e38}) {
                values[0] = sign * marker;
                assertArrayEquals(
                        expected, Clustering.cluster(values, weights, options).sizes(), "marker " + values[0]);
            }
        }
    }

    @Test
    void markersOfManySizesLeaveTheOptimumToTheLastDigits() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] values = random.doubles(30).toArray();
            for (int i = random.nextInt(3); i >= 0; i--) {
                values[i] = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(6, 38));
            }
            Arrays.sort(values);
            int minSize = random.nextInt(2, 4);
            int k = random.nextInt(4, 9);
            double center = seed % 3 == 0 ? random.nextDouble() : Double.NaN;
            boolean squared = seed % 2 == 0;
            ClusterOptions.Builder options = options(k, squared ? "l2" : "l1").minClusterSize(minSize);
            Clusters clusters =
                    Clustering.cluster(values, (Double.isNaN(center) ? options : options.fixCenter(center)).build());
            Oracle oracle = new Oracle(values, squared, center);
            BigDecimal found = BigDecimal.ZERO;
            for (int cluster = 0, from = 0; cluster < k; from += (int) clusters.sizes()[cluster++]) {
                int to = from + (int) clusters.sizes()[cluster];
                found = found.add(oracle.cost(from, to, clusters.centers()[cluster] == center));
            }
            assertTrue(clusters.optimal(), "seed " + seed);
            assertEquals(0, found.subtract(oracle.optimum(k, minSize)).doubleValue(), 1e-9, "seed " + seed);
        }
    }

    private static Clusters solve(double[] values, int k, String distance) {
        return Clustering.cluster(values, options(k, distance).minClusterSize(5).build());
    }

    private static ClusterOptions.Builder options(int k, String distance) {
        return ClusterOptions.builder().k(k).distance(Distance.parse(distance));
    }

    /** The cubic programme in decimals, with a fixed center or NaN. */
    private record Oracle(double[] sorted, boolean squared, double center) {
        BigDecimal optimum(int k, int minSize) {
            // For each end, the least cost so far without and with the fixed center.
            BigDecimal[][] best = new BigDecimal[sorted.length + 1][2];
            best[0][0] = BigDecimal.ZERO;
            for (int cluster = 0; cluster < k; cluster++) {
                BigDecimal[][] next = new BigDecimal[sorted.length + 1][2];
                for (int from = 0; from < sorted.length; from++) {
                    for (int to = from + minSize; to <= sorted.length; to++) {
                        boolean mayHold = !Double.isNaN(center)
                                && (from == 0 || sorted[from - 1] < center)
                                && (to == sorted.length || center < sorted[to]);
                        for (int state = 0; state < 3; state++) {
                            BigDecimal before = best[from][state / 2];
                            if (before != null && (state != 1 || mayHold)) {
                                BigDecimal total = before.add(cost(from, to, state == 1));
                                BigDecimal known = next[to][Math.min(state, 1)];
                                next[to][Math.min(state, 1)] = known == null ? total : known.min(total);
                            }
                        }
                    }
                }
                best = next;
            }
            return best[sorted.length][Double.isNaN(center) ? 0 : 1];
        }

        BigDecimal cost(int from, int to, boolean fixed) {
            BigDecimal[] run = Arrays.stream(sorted, from, to)
                    .mapToObj(BigDecimal::valueOf)
                    .toArray(BigDecimal[]::new);
            BigDecimal sum = Arrays.stream(run).reduce(BigDecimal.ZERO, BigDecimal::add);
            BigDecimal about = fixed
                    ? BigDecimal.valueOf(center)
                    : squared ? sum.divide(BigDecimal.valueOf(run.length), DIGITS) : run[run.length / 2];
            return Arrays.stream(run)
                    .map(value -> value.subtract(about).abs().pow(squared ? 2 : 1))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
        }
    }
}
