package io.github.symdirect.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.InvalidValueException;
import io.github.symdirect.cluster.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactOnThreadsTest {
    /** With repeats, so that weights are merged too. */
    private static double[] values(int seed, int count) {
        return new SplittableRandom(seed)
                .ints(count, 0, 4 * count)
                .mapToDouble(i -> Math.exp((double) i / count))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "l2, 5, 7",
        "l2, 300, 300",
        "l2, 40000, 40000",
        "l1, 4, 4",
        "l1, 32, 32",
        "kl, 9, 9",
        "itakura-saito, 99, 99"
    })
    void resultsAreIdenticalOnAnyNumberOfThreads(String distance, int minK, int maxK) {
        double[] values = values(minK, 120_000);
        double[] weights = new SplittableRandom(0)
                .doubles(values.length)
                .map(u -> u < 0.05 ? 0 : u)
                .toArray();
        ClusterOptions.Builder options = ClusterOptions.builder().k(minK).distance(Distance.parse(distance));
        if (maxK > minK) {
            options.kRange(minK, maxK);
        }
        Map<String, Object> expected =
                Clustering.cluster(values, weights, options.build()).toMap();
        for (int threads : new int[] {2, 8}) {
            try (ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(threads)) {
                assertEquals(
                        expected,
                        Clustering.cluster(
                                        values,
                                        weights,
                                        options.workers(workers).build())
                                .toMap());
            }
        }
    }

    @Test
    void manyProblemsEndAsEachDoesAlone() {
        try (ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(4)) {
            ClusterOptions options =
                    ClusterOptions.builder().k(8).workers(workers).build();

            List<Outcome> outcomes =
                    Clustering.clusterEach(20, row -> values(row, row == 3 ? 100_000 : 300), row -> null, options);

            for (int row = 0; row < outcomes.size(); row++) {
                assertEquals(
                        Clustering.cluster(values(row, row == 3 ? 100_000 : 300), 8)
                                .toMap(),
                        outcomes.get(row).clusters().toMap());
            }
        }
    }

    @Test
    void theFirstBadRowIsReportedWhicheverThreadMeetsOneFirst() {
        double[] values = values(1, 200_000);
        Arrays.fill(values, 33_000, values.length, Double.POSITIVE_INFINITY);
        try (ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(8)) {
            ClusterOptions options =
                    ClusterOptions.builder().k(2).workers(workers).build();

            assertEquals(
                    33_000,
                    assertThrows(InvalidValueException.class, () -> Clustering.cluster(values, options))
                            .index());
        }
    }
}
