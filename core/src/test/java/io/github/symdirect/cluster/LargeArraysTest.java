package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.bins.Passes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LargeArraysTest {
    private static final List<Distance> BINNED = List.of(Distance.l2(), Distance.kl(), Distance.itakuraSaito());
    private static final int SEEDS = Integer.getInteger("seeds", 3);
    private static final int LARGE = 1_100_000;

    /** Runs each task on a thread of the common pool, under the number of a worker that is free. */
    private static final Workers THREADS = new Workers() {
        @Override
        public int parallelism() {
            return 3;
        }

        @Override
        public void run(int count, Task task, IntConsumer onDone) {
            IntStream.range(0, 3).parallel().forEach(worker -> {
                for (int index = count - 1 - worker; index >= 0; index -= 3) {
                    task.run(index, worker);
                }
            });
            IntStream.range(0, count).forEach(onDone);
        }
    };

    @ParameterizedTest
    @EnumSource
    void provesTheOrdinaryResultWithoutSorting(Shape shape) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Distance distance = BINNED.get(seed % BINNED.size());
            double[] values = shape.sample(random.nextInt(100_000, 200_000), seed);
            boolean asFloats = random.nextBoolean();
            for (int i = 0; i < values.length; i++) {
                double value = distance == Distance.l2() ? values[i] : Math.abs(values[i]) + 0.125;
                values[i] = random.nextInt(1000) == 0 ? Double.NaN : asFloats ? (float) value : value;
            }
            ClusterOptions options = options(1 + random.nextInt(24), distance).build();
            Clusters binned = withoutSort(values, options);
            assertNotNull(binned, "seed " + seed);
            assertSame(Clustering.cluster(values, options), binned, "seed " + seed);
        }
    }

    /** Several partitions of these values tie, so only the cost must agree, and the figures must fit the breaks. */
    @ParameterizedTest
    @EnumSource
    void awkwardValuesGetTheOptimumOrItsRefusal(Awkward kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Distance distance = BINNED.get(seed % BINNED.size());
            double[] values = kind.values(random, random.nextInt(40_000, 80_000), distance);
            ClusterOptions options = options(1 + random.nextInt(9), distance).build();
            Clusters expected;
            try {
                expected = Clustering.cluster(values, options);
            } catch (IllegalArgumentException overflow) {
                assertThrows(
                        IllegalArgumentException.class,
                        () -> Objects.requireNonNullElseGet(
                                withoutSort(values, options), () -> Clustering.cluster(values, options)));
                continue;
            }
            Clusters binned = withoutSort(values, options);
            assertNotNull(binned, "seed " + seed);
            assertEquals(expected.objective(), binned.objective(), 1e-9 * expected.objective(), "seed " + seed);
            assertFits(values, binned);
        }
    }

    @Test
    void copesWithValuesThatTheSampleMisses() {
        // Far groups, each much narrower than a bin, and a few values beside them that widen its bounds.
        SplittableRandom random = new SplittableRandom(1);
        double[] values = random.doubles(400_000).toArray();
        for (int i = 100; i < values.length; i += 391) {
            values[i] = 1e9 * random.nextInt(-3, 4) + 1e-3 * random.nextGaussian();
        }
        values[70] = -0.0;
        values[71] = 0.0;
        values[72] = -Double.MIN_VALUE;
        values[73] = -3 * Double.MIN_VALUE;
        ClusterOptions options = options(12, Distance.l2()).build();
        assertSame(Clustering.cluster(values, options), withoutSort(values, options), "");
    }

    /** Timestamps share all their leading bits. Some strays lie beyond the part of the binade that is divided. */
    @ParameterizedTest
    @CsvSource({"1.7e9, 86400, 0", "1.7e18, 8.64e13, 500", "-1.7e9, 3600, 20000", "1073741823, 5, 0", "1e15, 40, 300"})
    void copesWithValuesThatCrowdIntoPartOfABinade(double start, double length, int strayEvery) {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = random.doubles(200_000, start, start + length).toArray();
        for (int i = 0; strayEvery > 0 && i < values.length; i += strayEvery) {
            values[i] += 50 * length * random.nextGaussian();
        }
        ClusterOptions options = options(12, Distance.l2()).build();
        double expected = Clustering.cluster(values, options).objective();
        Clusters binned = withoutSort(values, options);
        assertEquals(expected, binned.objective(), 1e-9 * expected);
        assertFits(values, binned);
    }

    @Test
    void fewDistinctValuesAreCountedUnderEveryOption() {
        double[] values = Arrays.stream(Shape.LOG_NORMAL.sample(100_000, 1))
                .map(value -> value > 30 ? Double.NaN : Math.ceil(value * 10) / 10)
                .toArray();
        for (ClusterOptions.Builder builder : List.of(
                options(7, Distance.l1()),
                options(4, Distance.huber(1)),
                options(5000, Distance.l2()),
                options(5, Distance.l2()).method(Method.SYMDIRECT).certify(true),
                options(5, Distance.l2()).log(true),
                options(5, Distance.l2()).minClusterSize(9000),
                ClusterOptions.builder().kRange(2, 9))) {
            ClusterOptions options = builder.build();
            assertEquals(
                    Clustering.cluster(values, options).toMap(),
                    withoutSort(values, options).toMap());
        }
    }

    @Test
    void countsAreRows() {
        double[] values = {9, -0.0, Double.NaN, Double.POSITIVE_INFINITY, 1, 0, 4};
        long[] counts = {2, 1, 3, 0, 1, 2, 1};
        double[] rows = {9, 9, 0, Double.NaN, Double.NaN, Double.NaN, 1, 0, 0, 4};
        ClusterOptions options = options(2, Distance.l2()).minClusterSize(3).build();
        assertEquals(
                Clustering.cluster(rows, options).toMap(),
                LargeArrays.clusterCounted(values, counts, options).toMap());
        counts[0] = 1L << 40;
        assertEquals(
                (1L << 40) + 5,
                LargeArrays.clusterCounted(values, counts, options).n());
        counts[3] = 1;
        assertEquals(
                3,
                assertThrows(InvalidValueException.class, () -> LargeArrays.clusterCounted(values, counts, options))
                        .index());
        for (long[] bad : new long[][] {{1}, {0, 0}, {5, -1}, {Long.MAX_VALUE, Long.MAX_VALUE}}) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> LargeArrays.clusterCounted(new double[] {1, 2}, bad, options));
        }
    }

    @Test
    void whatBinsCannotProveIsSorted() {
        double[] values = Shape.UNIFORM.sample(LARGE, 1);
        float[] floats = new float[LARGE];
        for (int i = 0; i < LARGE; i++) {
            floats[i] = (float) values[i];
            values[i] = floats[i];
        }
        ClusterOptions options = options(3, Distance.l1()).build();
        assertNull(withoutSort(values, options));
        assertEquals(
                Clustering.cluster(values, options).toMap(),
                LargeArrays.cluster(floats, options).toMap());
        assertArrayEquals(
                new double[] {1.5, 10},
                LargeArrays.cluster(
                                new float[] {10, 1, Float.NaN, 2},
                                options(2, Distance.l2()).build())
                        .centers());
    }

    @Test
    void givesTheSameBitsOnAnyWorkers() {
        double[] values =
                Arrays.stream(Shape.MIXTURE.sample(LARGE, 2)).map(Math::abs).toArray();
        for (Distance distance : List.of(Distance.l2(), Distance.kl())) {
            assertEquals(
                    LargeArrays.cluster(
                                    LARGE, reader(values), options(50, distance).build())
                            .toMap(),
                    LargeArrays.cluster(
                                    LARGE,
                                    reader(values),
                                    options(50, distance).workers(THREADS).build())
                            .toMap());
        }
    }

    @Test
    void refusesTheFirstInvalidValue() {
        double[] values = Shape.UNIFORM.sample(200_000, 1);
        ClusterOptions l2 = options(4, Distance.l2()).build();
        for (double invalid : new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            values[70_001] = invalid;
            values[190_000] = invalid;
            assertEquals(
                    70_001,
                    assertThrows(InvalidValueException.class, () -> withoutSort(values, l2))
                            .index());
        }
        values[333] = 0;
        ClusterOptions positive = options(4, Distance.itakuraSaito()).build();
        assertEquals(
                333,
                assertThrows(InvalidValueException.class, () -> withoutSort(values, positive))
                        .index());
        Arrays.fill(values, Double.NaN);
        String message = assertThrows(IllegalArgumentException.class, () -> withoutSort(values, l2))
                .getMessage();
        assertTrue(message.contains("all 200000 are missing"), message);
        assertThrows(IllegalArgumentException.class, () -> LargeArrays.cluster(-1, reader(values), l2));
        assertThrows(IllegalArgumentException.class, () -> LargeArrays.cluster(0, reader(values), l2));
    }

    @Test
    void noticesValuesThatChangeAndAnInterrupt() {
        SplittableRandom random = new SplittableRandom(1);
        LargeArrays.Reader changing = (start, chunk, count) -> Arrays.setAll(chunk, i -> random.nextDouble());
        ClusterOptions options = options(4, Distance.l2()).build();
        assertThrows(IllegalStateException.class, () -> LargeArrays.cluster(LARGE, changing, options));
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> LargeArrays.cluster(LARGE, changing, options));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void aStreamIsRewoundOnlyToItsStartAndOnlyAFewTimes() {
        double[] values = Shape.LOG_NORMAL.sample(LARGE, 3);
        AtomicLong position = new AtomicLong();
        AtomicLong rewinds = new AtomicLong();
        LargeArrays.Reader stream = (start, chunk, count) -> {
            if (start < position.getAndSet(start + count)) {
                assertEquals(0, start);
                rewinds.incrementAndGet();
            }
            reader(values).read(start, chunk, count);
        };
        assertTrue(LargeArrays.cluster(LARGE, stream, options(16, Distance.l2()).build())
                .optimal());
        assertTrue(rewinds.get() >= 3 && rewinds.get() <= 5, rewinds + " rewinds");
    }

    private static ClusterOptions.Builder options(int k, Distance distance) {
        return ClusterOptions.builder().k(k).distance(distance);
    }

    private static LargeArrays.Reader reader(double[] values) {
        return (start, chunk, count) -> System.arraycopy(values, (int) start, chunk, 0, count);
    }

    private static Clusters withoutSort(double[] values, ClusterOptions options) {
        Passes passes = new Passes(values.length, reader(values)::read, Workers.sequential(), () -> false);
        return LargeArrays.withoutSort(passes, options, false);
    }

    private static void assertSame(Clusters expected, Clusters actual, String message) {
        assertEquals(expected.toMap().keySet(), actual.toMap().keySet());
        assertTrue(actual.optimal());
        assertEquals(expected.skipped(), actual.skipped(), message);
        assertArrayEquals(expected.sizes(), actual.sizes(), message);
        assertArrayEquals(expected.weights(), actual.weights(), message);
        assertArrayEquals(expected.minima(), actual.minima(), message);
        assertArrayEquals(expected.maxima(), actual.maxima(), message);
        assertEquals(expected.goodnessOfVarianceFit(), actual.goodnessOfVarianceFit(), 1e-12, message);
        for (int i = 0; i < expected.k(); i++) {
            double size = Math.max(-expected.minima()[i], expected.maxima()[i]);
            assertEquals(expected.centers()[i], actual.centers()[i], 1e-14 * size, message);
            assertEquals(expected.costs()[i], actual.costs()[i], 1e-11 * expected.costs()[i], message);
        }
        for (int i = 0; i < expected.k() - 1; i++) {
            double size = Math.max(-expected.minima()[i], expected.maxima()[i + 1]);
            assertEquals(expected.breaks()[i], actual.breaks()[i], 1e-13 * size, message);
        }
    }

    private static void assertFits(double[] values, Clusters clusters) {
        double[] sorted =
                Arrays.stream(values).map(value -> value + 0.0).sorted().toArray();
        int from = 0;
        for (int i = 0; i < clusters.k(); i++) {
            int to = from + (int) clusters.sizes()[i];
            assertEquals(sorted[from], clusters.minima()[i]);
            assertEquals(sorted[to - 1], clusters.maxima()[i]);
            assertArrayEquals(new int[] {i, i}, clusters.labels(new double[] {sorted[from], sorted[to - 1]}));
            from = to;
        }
        assertEquals(values.length, from);
    }
}
