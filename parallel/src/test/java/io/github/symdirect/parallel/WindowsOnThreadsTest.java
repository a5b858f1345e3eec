package io.github.symdirect.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.Method;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsOnThreadsTest {
    private static final double[] VALUES =
            new Random(1).doubles(3000, -2, 2).map(Math::exp).toArray();

    @ParameterizedTest
    @CsvSource({"l2, 100,", "l1, 7,", "l2, 300, 5000", "capped:0.05, 30,", "own, 30, 8000"})
    void resultsAreIdenticalOnAnyNumberOfThreads(String name, int k, Long budget) {
        Distance distance = name.equals("own") ? Distance.of(name, Distance.huber(0.1)::between) : Distance.parse(name);
        ClusterOptions.Builder options =
                ClusterOptions.builder().k(k).distance(distance).method(Method.SYMDIRECT);
        if (budget != null) {
            options.maxEvaluations(budget);
        }
        Map<String, Object> expected =
                Clustering.cluster(VALUES, options.build()).toMap();
        for (int threads : new int[] {2, 8}) {
            try (ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(threads)) {
                assertEquals(
                        expected,
                        Clustering.cluster(VALUES, options.workers(workers).build())
                                .toMap());
            }
        }
    }

    @Test
    void anInterruptEndsTheSearchWithTheBestSoFar() {
        Thread caller = Thread.currentThread();
        AtomicInteger calls = new AtomicInteger();
        Distance interrupting = Distance.of("interrupting", (c, x) -> {
            if (calls.incrementAndGet() == 200_000) {
                caller.interrupt();
            }
            return Math.abs(x - c);
        });
        Clusters found;
        boolean stillInterrupted;
        try (ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(4)) {
            found = Clustering.cluster(
                    VALUES,
                    ClusterOptions.builder()
                            .k(100)
                            .distance(interrupting)
                            .workers(workers)
                            .build());
        } finally {
            stillInterrupted = Thread.interrupted();
        }
        assertTrue(stillInterrupted);
        assertEquals(100, found.k());
        assertTrue(found.evaluations() < 10_000, "evaluations " + found.evaluations());
    }
}
