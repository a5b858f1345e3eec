package io.github.symdirect.cluster.internal.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.Awkward;
import io.github.symdirect.cluster.Fixtures;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.pass.Pass;
import io.github.symdirect.cluster.internal.pass.PrefixPass;
import io.github.symdirect.cluster.internal.pass.Segments;
import io.github.symdirect.cluster.internal.pass.Split;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares passes in segments, and steps that are shared out, with one plain sweep. */
class SplitPassTest {
    private static final Workers ONE = Workers.sequential();
    private static final Kernel[] KERNELS = {Kernel.L2, Kernel.L1, Kernel.KL, Kernel.ITAKURA_SAITO};

    /** Has all work split as for many cores, and does the tasks of each job last to first. */
    private static final Workers MANY = new Workers() {
        @Override
        public int parallelism() {
            return 64;
        }

        @Override
        public void run(int count, Task task, IntConsumer onDone) {
            for (int index = count - 1; index >= 0; index--) {
                task.run(index, index % 64);
                onDone.accept(index);
            }
        }
    };

    @ParameterizedTest
    @EnumSource
    void segmentsAnywhereEndAtThePlainOptimum(Awkward shape) {
        for (int seed = 0; seed < 8 * ExactMethodTest.ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(101L * seed + shape.ordinal());
            Kernel kernel = KERNELS[seed % KERNELS.length];
            double[] values = shape.values(random, 1000, kernel);
            SortedValues data = Fixtures.sorted(values, Awkward.weights(random, values.length));
            compare(data, kernel.kind(), random, "seed " + seed);
        }
    }

    @Test
    void segmentsEndAtThePlainOptimumAmongTies() {
        for (int seed = 0; seed < 60 * ExactMethodTest.ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int period = random.nextInt(2, 9);
            IntToDoubleFunction value = switch (seed % 3) {
                case 0 -> i -> i + i / period;
                case 1 -> i -> random.nextInt(2000);
                default -> i -> i < 700 ? i : random.nextDouble(700, 1500);
            };
            SortedValues data =
                    Fixtures.sorted(IntStream.range(0, 1500).mapToDouble(value).toArray(), null);
            compare(data, KERNELS[seed % 2].kind(), random, "seed " + seed);
        }
    }

    private static void compare(SortedValues data, Kind kind, SplittableRandom random, String label) {
        int size = data.size();
        int k = random.nextInt(2, random.nextBoolean() ? size : size / 8);
        int[] bounds = IntStream.concat(IntStream.of(0, size), random.ints(random.nextInt(1, 24), 1, size))
                .sorted()
                .distinct()
                .toArray();

        int[] split = search(data, kind, k, new Split(bounds, random.nextInt(1, bounds.length)), ONE);

        assertEquals(k + 1, IntStream.of(split).distinct().count(), label);
        assertSameCost(data, kind, search(data, kind, k, Split.none(size), ONE), split, label);
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "REPEATS", "GRID", "FAR_GROUPS"})
    void theWholeMethodGivesTheSameOptimalCutsOnAnyWorkers(Awkward shape) {
        int[] ks = {5, 32, 400, 5000};
        for (int seed = 0; seed < 4 * ExactMethodTest.ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Kernel kernel = KERNELS[seed % KERNELS.length];
            SortedValues data = Fixtures.sorted(shape.values(random, 33_000, kernel), null);
            int k = ks[(seed + seed / 4 + shape.ordinal()) % ks.length];
            Kind kind = kernel.kind();

            int[] cuts = new ExactMethod(data, kind, ONE, () -> false).solve(k).cuts();

            assertArrayEquals(
                    cuts,
                    new ExactMethod(data, kind, MANY, () -> false).solve(k).cuts(),
                    "seed " + seed);
            assertSameCost(data, kind, search(data, kind, k, Split.none(data.size()), ONE), cuts, "seed " + seed);
        }
    }

    @Test
    void sharedStepsBreakTiesAsOneThreadDoes() {
        SortedValues grid =
                Fixtures.sorted(IntStream.range(1, 40_002).asDoubleStream().toArray(), null);
        Split whole = Split.none(grid.size());
        for (Kernel kernel : KERNELS) {
            assertArrayEquals(search(grid, kernel.kind(), 3, whole, ONE), search(grid, kernel.kind(), 3, whole, MANY));
        }
    }

    @Test
    void aRangeGivesTheCutsOfEachKAlone() {
        SortedValues data = Fixtures.sorted(Awkward.REPEATS.values(new SplittableRandom(1), 40_000, Kernel.L2), null);
        ExactMethod alone = new ExactMethod(data, Kind.L2, ONE, () -> false);

        int[][] range = new ExactMethod(data, Kind.L2, MANY, () -> false).solveRange(1, 40);

        for (int k = 1; k <= 40; k++) {
            assertArrayEquals(alone.solve(k).cuts(), range[k - 1], "k " + k);
        }
    }

    @Test
    void onlyIrregularValuesAreSplitIntoMoreThanTwoSegments() {
        int size = 200_000;
        int[] guide = IntStream.rangeClosed(0, size / 50).map(i -> 50 * i).toArray();
        SortedValues noisy =
                Fixtures.sorted(new SplittableRandom(1).doubles(size).toArray(), null);
        SortedValues smooth =
                Fixtures.sorted(IntStream.range(0, size).mapToDouble(Math::sqrt).toArray(), null);

        assertTrue(new Segments(noisy, guide, ONE).split(guide, 0.5).bounds().length > 32);
        assertArrayEquals(
                new int[] {0, size / 2, size},
                new Segments(smooth, guide, ONE).split(guide, 0.5).bounds());
    }

    private static int[] search(SortedValues data, Kind kind, int k, Split split, Workers workers) {
        return new PriceSearch(new Pass(data, kind, split, new PrefixPass(0), workers, () -> false), k)
                .find(0)
                .cuts();
    }

    /** Every objective from 2^1024 on is refused alike. */
    private static void assertSameCost(SortedValues data, Kind kind, int[] expected, int[] actual, String label) {
        assertEquals(
                Math.min(LogCost.of(data, expected, kind, ONE), 1024),
                Math.min(LogCost.of(data, actual, kind, ONE), 1024),
                1e-11,
                label);
    }
}
