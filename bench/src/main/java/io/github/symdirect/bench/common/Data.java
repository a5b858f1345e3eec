package io.github.symdirect.bench.common;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Method;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded values to cluster, the same on every JDK. */
public final class Data {
    private Data() {}

    /** Rows of values with a weight for each, as in the quantisation of a matrix. */
    @SuppressWarnings("ArrayRecordComponent") // Hundreds of megabytes that nothing compares or changes.
    public record Rows(double[][] values, double[][] weights) {
        public static Rows generate(int count, int length) {
            return new Rows(rows(count, length, 0), rows(count, length, count));
        }

        /** Clusters every row and returns the sum of the objectives. */
        public double cluster(int k, Workers workers) {
            return Clustering.clusterEach(
                            values.length, row -> values[row], row -> weights[row], options(Method.EXACT, k, workers))
                    .stream()
                    .mapToDouble(outcome -> Objects.requireNonNull(outcome.clusters(), outcome::toString)
                            .objective())
                    .sum();
        }

        private static double[][] rows(int count, int length, int firstSeed) {
            return IntStream.range(0, count)
                    .mapToObj(row -> logNormal(length, firstSeed + row))
                    .toArray(double[][]::new);
        }
    }

    public static double[] logNormal(int count) {
        return logNormal(count, 1);
    }

    public static ClusterOptions options(Method method, int k, Workers workers) {
        return ClusterOptions.builder().method(method).k(k).workers(workers).build();
    }

    public static double[] logNormal(int count, long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToDouble(i -> StrictMath.exp(random.nextGaussian()))
                .toArray();
    }
}
