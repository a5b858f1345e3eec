package io.github.symdirect.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Criterion;
import io.github.symdirect.cluster.Distance;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RestrictionsOnThreadsTest {
    @Test
    void restrictionsAndChoicesAreTheSameOnAnyNumberOfThreads() {
        SplittableRandom random = new SplittableRandom(1);
        double[] values =
                random.doubles(70_000).map(u -> Math.exp(random.nextGaussian())).toArray();
        List<ClusterOptions.Builder> requests = List.of(
                ClusterOptions.builder().k(200).fixCenter(1).minClusterSize(40),
                ClusterOptions.builder().k(90).fixBreak(2).distance(Distance.l1()),
                ClusterOptions.builder().kRange(2, 6).log(true).choose(Criterion.silhouette()));
        try (ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(5)) {
            for (ClusterOptions.Builder request : requests) {
                assertEquals(
                        Clustering.cluster(values, request.build()).toMap(),
                        Clustering.cluster(values, request.workers(workers).build())
                                .toMap());
            }
        }
    }
}
