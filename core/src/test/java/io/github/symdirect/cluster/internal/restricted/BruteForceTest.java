package io.github.symdirect.cluster.internal.restricted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cluster.Candidate;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Criterion;
import io.github.symdirect.cluster.internal.restricted.Request.Option;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BruteForceTest {
    private static final int SEEDS = Integer.getInteger("seeds", 12);
    private static final int MAX_K = 18;

    @Test
    void everyOptionAndPairGivesTheOptimumOrIsRefused() {
        for (Option first : Option.values()) {
            for (Option second : EnumSet.range(first, Option.LOG)) {
                check(EnumSet.of(first, second));
            }
        }
    }

    @Test
    void soDoMoreOptionsAtOnce() {
        check(EnumSet.of(Option.CENTER, Option.BREAK, Option.STEP));
        check(EnumSet.of(Option.CENTER, Option.BREAK, Option.ISOLATE));
        check(EnumSet.allOf(Option.class));
    }

    private static void check(Set<Option> options) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Request request = new Request(options, new SplittableRandom(seed));
            int[] possible = IntStream.rangeClosed(1, MAX_K)
                    .filter(k -> Double.isFinite(request.optimum(k)))
                    .toArray();
            long distinct = Arrays.stream(request.values).distinct().count();
            long points = DoubleStream.concat(Arrays.stream(request.values), Arrays.stream(request.centers))
                    .distinct()
                    .count();
            for (int k = 1; k <= points; k++) {
                ClusterOptions single = request.options().k(k).build();
                if (Double.isFinite(request.optimum(k))) {
                    assertEquals(k, verified(request, single).k(), request.toString());
                } else if (possible.length > 0 && k > possible[0] && possible[possible.length - 1] >= distinct) {
                    assertEquals(
                            possible[possible.length - 1],
                            verified(request, single).k(),
                            request.toString());
                } else {
                    checkRefusal(request, single, possible, points);
                }
            }
            if (possible.length > 0) {
                checkChoices(
                        request,
                        possible,
                        Criterion.parse(List.of("bic", "silhouette", "gvf:0.9").get(seed % 3)));
            }
        }
    }

    private static void checkRefusal(Request request, ClusterOptions options, int[] possible, long points) {
        String message = assertThrows(
                        IllegalArgumentException.class,
                        () -> Clustering.cluster(request.values, request.weights, options),
                        request.toString())
                .getMessage();
        String expected = possible.length == 0
                ? "possible"
                : "largest possible k is " + Math.max(possible[0], Math.min(points, possible[possible.length - 1]));
        assertTrue(message.contains(expected), request + ": " + message);
    }

    private static void checkChoices(Request request, int[] possible, Criterion criterion) {
        Clusters chosen = verified(
                request, request.options().kRange(1, MAX_K).choose(criterion).build());
        assertEquals(possible[0], chosen.candidates().get(0).k(), request.toString());
        for (Candidate candidate : chosen.candidates()) {
            assertEquals(request.optimum(candidate.k()), candidate.objective(), 1e-9, request.toString());
        }
        assertTrue(Arrays.stream(chosen.scores()).allMatch(score -> Math.abs(score) < 1e9), request.toString());
        if (request.minSize > 0) {
            double least =
                    Arrays.stream(possible).mapToDouble(request::optimum).min().orElseThrow();
            assertEquals(least, verified(request, request.options().build()).objective(), 1e-9, request.toString());
        }
    }

    /** Solves, and checks the result against the optimum and, through its own breaks, against each restriction. */
    private static Clusters verified(Request request, ClusterOptions options) {
        Clusters clusters = Clustering.cluster(request.values, request.weights, options);
        String context = request + " gave " + clusters.toMap();
        assertTrue(clusters.optimal(), context);
        assertEquals(request.optimum(clusters.k()), clusters.objective(), 1e-9, context);
        int[] labels = clusters.labels(request.values);
        double[] centers = clusters.centers();
        double[] breaks = clusters.breaks();
        double total = 0;
        for (int i = 0; i < clusters.k(); i++) {
            int cluster = i;
            int[] rows = IntStream.range(0, labels.length)
                    .filter(row -> labels[row] == cluster)
                    .toArray();
            boolean fixed = Arrays.binarySearch(request.centers, centers[i]) >= 0;
            assertEquals(rows.length, clusters.sizes()[i], context);
            assertTrue(rows.length >= Math.max(request.minSize, fixed ? 0 : 1), context);
            assertEquals(
                    Arrays.stream(rows)
                            .mapToDouble(row -> request.values[row])
                            .min()
                            .orElse(centers[i]),
                    clusters.minima()[i],
                    context);
            assertTrue(i == 0 || (centers[i - 1] <= breaks[i - 1] && breaks[i - 1] <= centers[i]), context);
            total += request.around(rows, request.scaled(centers[i]));
        }
        assertEquals(total, clusters.objective(), 1e-9, context);
        assertTrue(
                Arrays.stream(request.centers).allMatch(center -> Arrays.binarySearch(centers, center) >= 0), context);
        assertTrue(Arrays.stream(request.breaks).allMatch(fixed -> Arrays.binarySearch(breaks, fixed) >= 0), context);
        assertTrue(request.step == 0 || Arrays.stream(breaks).allMatch(cut -> cut % request.step == 0), context);
        for (double value : request.isolated) {
            assertEquals(value, clusters.minima()[clusters.label(value)], context);
            assertEquals(value, clusters.maxima()[clusters.label(value)], context);
        }
        return clusters;
    }
}
