package io.github.symdirect.spark.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.spark.Results;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinnedSolverTest {
    private static final Random ORDER = new Random(0);

    enum Shape {
        NORMAL(Random::nextGaussian),
        LOG_NORMAL(random -> Math.exp(3 * random.nextGaussian())),
        CAUCHY(random -> random.nextGaussian() / random.nextGaussian()),
        HUGE_OFFSET(random -> 1e9 + random.nextGaussian()),
        FAR_GROUPS(random -> 1e8 * random.nextInt(3) + random.nextGaussian()),
        MARKERS(random -> random.nextInt(200) == 0 ? (random.nextBoolean() ? 3e38 : -3e38) : random.nextDouble()),
        ONE_COMMON_VALUE(random -> random.nextInt(10) > 0 ? 0.3 : random.nextDouble());

        private final ToDoubleFunction<Random> draw;

        Shape(ToDoubleFunction<Random> draw) {
            this.draw = draw;
        }

        double[] values(Random random, int count) {
            return DoubleStream.generate(() -> draw.applyAsDouble(random))
                    .limit(count)
                    .toArray();
        }
    }

    /** Rows that are shuffled and split anew for each pass. */
    private record Shuffled(double[] values, double[] weights, Random random) implements Rows {
        @Override
        public <S extends Summary<S>> S summarize(Summary.Factory<S> empty) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, values.length).boxed().toList());
            Collections.shuffle(order, random);
            int cut = random.nextInt(values.length);
            S all = summarize(order.subList(0, cut), empty);
            all.merge(summarize(order.subList(cut, values.length), empty));
            return all;
        }

        private <S extends Summary<S>> S summarize(List<Integer> part, Summary.Factory<S> empty) {
            return Chunk.feed(part.iterator(), (i, chunk) -> chunk.put(values[i], weights[i]), empty.create());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"l2", "l1", "kl", "itakura-saito", "huber:0.2"})
    void theOptimumLiesBetweenTheBoundAndTheObjective(String distance) {
        int suboptimal = 0;
        for (int seed = 0; seed < 140; seed++) {
            Random random = new Random(seed);
            double[] values = Shape.values()[seed % Shape.values().length].values(random, 1500);
            if (!distance.startsWith("l")) {
                Arrays.setAll(values, i -> Math.abs(values[i]));
            }
            double[] weights = seed % 3 == 0 ? wildWeights(random, values.length) : ones(values.length);
            int k = 1 + random.nextInt(12);
            JsonNode result = solve(values, weights, k, distance, 20);
            double optimum = Results.local(values, weights, k, distance).objective();
            double objective = result.get("objective").doubleValue();
            String context = "seed " + seed + ": optimum " + optimum + ", " + result;
            assertFalse(result.get("optimal").booleanValue(), context);
            assertTrue(result.get("lowerBound").doubleValue() <= optimum, context);
            assertTrue(objective / optimum - 1 <= result.get("gapBound").doubleValue(), context);
            assertDescribesTheRows(result, values, weights, context);
            assertEquals(result, solve(values, weights, k, distance, 20), context);
            suboptimal += objective > optimum * (1 + 1e-7) ? 1 : 0;
        }
        assertTrue(suboptimal > 10, "the bins were too fine to test the bound: " + suboptimal);
    }

    @ParameterizedTest
    @EnumSource
    void theBoundIsTightFor256Clusters(Shape shape) {
        double[] values = shape.values(new Random(1), 200_000);
        double[] weights = ones(values.length);
        for (String distance : List.of("l2", "l1")) {
            Rows rows = new Shuffled(values, weights, new Random(2));
            Object gapBound = new BinnedSolver(256, Distance.parse(distance), 400_000)
                    .solve(rows, rows.summarize(() -> new ColumnStatistics(0)))
                    .get("gapBound");
            assertTrue((Double) gapBound < 2e-4, distance + ": " + gapBound);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1500, 200_000})
    void cappedGetsABoundOnlyIfItsKnotsAreFewEnoughForAProof(int size) {
        double[] values = Shape.NORMAL.values(new Random(3), size);
        double[] weights = ones(values.length);
        JsonNode result = solve(values, weights, 5, "capped:0.5", size - 1);
        assertDescribesTheRows(result, values, weights, "capped");
        assertFalse(result.get("optimal").booleanValue());
        assertEquals(size < 5000, result.has("lowerBound"), result.get("bins") + " knots");
        double local = Results.local(values, weights, 5, "capped:0.5").objective();
        assertTrue(result.path("lowerBound").doubleValue() <= local);
        assertEquals(local, result.get("objective").doubleValue(), 0.01 * local);
    }

    @Test
    void fewWeightedValuesAmongManyWeightlessOnesAreFoundExactly() {
        double[] values = Shape.NORMAL.values(new Random(4), 1000);
        double[] weights = new double[values.length];
        Arrays.fill(weights, 0, 3, 1);
        JsonNode result = solve(values, weights, 3, "l2", 100);
        assertEquals(0, result.get("objective").doubleValue());
        assertDescribesTheRows(result, values, weights, "");
    }

    @Test
    void theWholeRangeOfDoublesIsBinned() {
        double[] values = Shape.NORMAL.values(new Random(5), 1000);
        values[0] = -Double.MAX_VALUE;
        values[1] = Double.MAX_VALUE;
        double[] weights = ones(values.length);
        for (String distance : List.of("l2", "l1")) {
            double optimum = Results.local(values, weights, 5, distance).objective();
            JsonNode result = solve(values, weights, 5, distance, 900);
            assertEquals(optimum, result.get("objective").doubleValue(), 1e-3 * optimum, distance);
        }
    }

    @Test
    void rowsThatChangeBetweenPassesAreRefused() {
        Random random = new Random(6);
        Rows growing = new Rows() {
            private int count = 500;

            @Override
            public <S extends Summary<S>> S summarize(Summary.Factory<S> empty) {
                count++;
                return new Shuffled(Shape.NORMAL.values(random, count), ones(count), random).summarize(empty);
            }
        };
        ColumnSolver solver = new ColumnSolver(3, "l2", "x", "");
        assertTrue(assertThrows(IllegalStateException.class, () -> solver.solve(growing, 100))
                .getMessage()
                .contains("cache"));
    }

    private static void assertDescribesTheRows(JsonNode result, double[] values, double[] weights, String context) {
        Distance distance = Distance.parse(result.get("distance").textValue());
        double[] centers = numbers(result.get("centers"));
        double[] breaks = numbers(result.get("breaks"));
        int[] labels =
                Arrays.stream(values).mapToInt(x -> Clusters.label(breaks, x)).toArray();
        double objective = IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * distance.between(centers[labels[i]], values[i]))
                .sum();
        assertEquals(objective, result.get("objective").doubleValue(), 1e-12 * objective, context);
        double within = 0;
        for (int cluster = 0; cluster < centers.length; cluster++) {
            int wanted = cluster;
            int[] rows = IntStream.range(0, values.length)
                    .filter(i -> labels[i] == wanted)
                    .toArray();
            Clusters alone = Results.local(pick(values, rows), pick(weights, rows), 1, "l2");
            assertEquals(rows.length, result.get("sizes").get(cluster).longValue(), context);
            assertEquals(alone.minima()[0], result.get("minima").get(cluster).doubleValue(), context);
            assertEquals(alone.maxima()[0], result.get("maxima").get(cluster).doubleValue(), context);
            within += alone.objective();
        }
        double fit = 1 - within / Results.local(values, weights, 1, "l2").objective();
        assertEquals(fit, result.get("goodnessOfVarianceFit").doubleValue(), 1e-9, context);
    }

    private static JsonNode solve(double[] values, double[] weights, int k, String distance, int maxDistinct) {
        JsonNode result =
                new ColumnSolver(k, distance, "x", "w").solve(new Shuffled(values, weights, ORDER), maxDistinct);
        assertTrue(result.has("bins"));
        return result;
    }

    private static double[] wildWeights(Random random, int count) {
        return random.doubles(count, -9, 8)
                .map(power -> power < -8 ? 0 : Math.pow(10, power))
                .toArray();
    }

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    private static double[] pick(double[] numbers, int[] rows) {
        return Arrays.stream(rows).mapToDouble(i -> numbers[i]).toArray();
    }

    private static double[] numbers(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false)
                .mapToDouble(JsonNode::doubleValue)
                .toArray();
    }
}
