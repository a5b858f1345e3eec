package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class ClusteringTest {
    private static final double[] SKEWED =
            new SplittableRandom(1).doubles(500, -3, 3).map(Math::exp).toArray();

    @Test
    void theManualsExample() {
        double[] values = {12, 1, 3, Double.NaN, 2, 11, 13};

        Clusters clusters = Clustering.cluster(values, 2);

        assertArrayEquals(new double[] {2, 12}, clusters.centers());
        assertArrayEquals(new double[] {7}, clusters.breaks());
        assertArrayEquals(new int[] {1, 0, 0, -1, 0, 1, 1}, clusters.labels(values));
        assertEquals(1, clusters.label(9.5));
        assertEquals(0, clusters.label(7));
    }

    @Test
    void describesEachClusterAndLeavesTheInputAlone() {
        double[] values = {30, 1, -50, Double.NaN, 4, 20, 1, 20};
        double[] weights = {2, 1, 0, 9, 1, 3, 1, 0};
        double[] valuesBefore = values.clone();
        double[] weightsBefore = weights.clone();

        Clusters clusters = Clustering.cluster(
                values, weights, ClusterOptions.builder().k(2).build());
        clusters.centers()[0] = 99;

        assertArrayEquals(valuesBefore, values);
        assertArrayEquals(weightsBefore, weights);
        assertEquals(
                "{format=1, n=7, skipped=1, k=2, distance=l2, method=exact, objective=126.0, optimal=true,"
                        + " centers=[2.0, 24.0], sizes=[4, 3], breaks=[13.0], evaluations=0, weights=[3.0, 5.0],"
                        + " minima=[-50.0, 20.0], maxima=[4.0, 30.0], costs=[6.0, 120.0], goodnessOfVarianceFit="
                        + clusters.goodnessOfVarianceFit() + "}",
                clusters.toMap().toString());
        assertEquals(1 - 126 / 1033.5, clusters.goodnessOfVarianceFit(), 1e-14);
    }

    @Test
    void goodnessOfVarianceFitIsAboutVarianceUnderAnyDistanceAndScale() {
        ClusterOptions medians =
                ClusterOptions.builder().k(2).distance(Distance.l1()).build();
        for (double scale : new double[] {1, 1e-250, 1e250}) {
            double[] values = {0, 2 * scale, 10 * scale, 12 * scale};
            assertEquals(1 - 4 / 104.0, Clustering.cluster(values, medians).goodnessOfVarianceFit(), 1e-14);
        }
        assertEquals(0, Clustering.cluster(SKEWED, 1).goodnessOfVarianceFit());
        assertEquals(1, Clustering.cluster(new double[] {3, 3}, 1).goodnessOfVarianceFit());
    }

    @Test
    void theCenterUnderL1IsTheLowerMedian() {
        ClusterOptions options =
                ClusterOptions.builder().k(1).distance(Distance.l1()).build();

        assertEquals(2, Clustering.cluster(new double[] {9, 1, 5, 2}, options).centers()[0]);
        assertEquals(
                2,
                Clustering.cluster(new double[] {9, 1, 2}, new double[] {3, 1, 2}, options)
                        .centers()[0]);
    }

    @Test
    void theOrderOfTheRowsChangesNothing() {
        assertEquals(
                Clustering.cluster(SKEWED, 9).toMap(),
                Clustering.cluster(Arrays.stream(SKEWED).sorted().toArray(), 9).toMap());
    }

    @Test
    void symdirectIsOptimalOnlyWithAProof() {
        ClusterOptions.Builder options = ClusterOptions.builder().method(Method.SYMDIRECT);

        assertFalse(Clustering.cluster(SKEWED, options.k(3).build()).optimal());
        assertTrue(Clustering.cluster(SKEWED, options.k(1).build()).optimal());
        assertTrue(Clustering.cluster(SKEWED, options.k(500).build()).optimal());
        assertTrue(
                Clustering.cluster(SKEWED, options.k(3).certify(true).build()).optimal());
    }

    @Test
    void certifyStatesTheGapOfAShortSearch() {
        ClusterOptions options = ClusterOptions.builder()
                .k(40)
                .method(Method.SYMDIRECT)
                .maxEvaluations(1)
                .certify(true)
                .build();
        double optimum = Clustering.cluster(SKEWED, 40).objective();

        Clusters clusters = Clustering.cluster(SKEWED, options);

        assertFalse(clusters.optimal());
        assertEquals(optimum, clusters.optimum().orElseThrow());
        assertEquals(clusters.objective() / optimum - 1, clusters.gap().orElseThrow());
    }

    @Test
    void theKsOfARangeShareOneBudget() {
        for (long budget : new long[] {1, 5, 700}) {
            ClusterOptions options = ClusterOptions.builder()
                    .kRange(2, 12)
                    .distance(Distance.huber(1))
                    .maxEvaluations(budget)
                    .build();

            Clusters clusters = Clustering.cluster(SKEWED, options);

            assertEquals(Method.SYMDIRECT, clusters.method());
            assertTrue(clusters.evaluations() <= budget, clusters.evaluations() + " of " + budget);
            assertEquals(Math.min(budget, 11), clusters.candidates().size());
        }
    }

    @Test
    void aProblemGetsTheSameClustersWhateverCameBeforeIt() {
        SplittableRandom random = new SplittableRandom(1);
        Awkward[] shapes = {Awkward.PLAIN, Awkward.REPEATS, Awkward.GRID, Awkward.MARKERS, Awkward.FAR_GROUPS};
        double[][] rows = new double[100][];
        Arrays.setAll(rows, row -> shapes[row % shapes.length].values(random, random.nextInt(1, 900), Distance.l2()));
        double[][] weights = new double[rows.length][];
        Arrays.setAll(weights, row -> Awkward.weights(random, rows[row].length));
        ClusterOptions options = ClusterOptions.builder().k(7).build();

        List<Outcome> outcomes = Clustering.clusterEach(rows.length, row -> rows[row], row -> weights[row], options);

        for (int row = 0; row < rows.length; row++) {
            Clusters alone = Clustering.cluster(rows[row], weights[row], options);
            assertArrayEquals(alone.centers(), outcomes.get(row).clusters().centers(), "row " + row);
            assertArrayEquals(alone.sizes(), outcomes.get(row).clusters().sizes(), "row " + row);
            assertEquals(alone.objective(), outcomes.get(row).clusters().objective(), "row " + row);
        }
    }

    @Test
    void oneBadProblemDoesNotLoseTheOthers() {
        double[][] rows = {{1, 2, 10}, {1, Double.POSITIVE_INFINITY}, {5, 7, 50}};

        List<Outcome> outcomes = Clustering.clusterEach(
                4, row -> rows[row], row -> null, ClusterOptions.builder().k(2).build());

        assertArrayEquals(new double[] {1.5, 10}, outcomes.get(0).clusters().centers());
        assertInstanceOf(InvalidValueException.class, outcomes.get(1).failure());
        assertNull(outcomes.get(1).clusters());
        assertArrayEquals(new double[] {6, 50}, outcomes.get(2).clusters().centers());
        assertInstanceOf(IndexOutOfBoundsException.class, outcomes.get(3).failure());
    }

    @Test
    void anInterruptEndsTheExactMethodAndLeavesSymdirectUncertified() {
        ClusterOptions certified = ClusterOptions.builder()
                .k(5)
                .method(Method.SYMDIRECT)
                .certify(true)
                .build();
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> Clustering.cluster(SKEWED, 5));
            Clusters clusters = Clustering.cluster(SKEWED, certified);
            assertEquals(5, clusters.k());
            assertTrue(clusters.optimum().isEmpty());
        } finally {
            assertTrue(Thread.interrupted());
        }
    }
}
