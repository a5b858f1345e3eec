package io.github.symdirect.cluster.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.Awkward;
import io.github.symdirect.cluster.Fixtures;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.pass.Pass;
import io.github.symdirect.cluster.internal.pass.PrefixPass;
import io.github.symdirect.cluster.internal.pass.Price;
import io.github.symdirect.cluster.internal.pass.Probe;
import io.github.symdirect.cluster.internal.pass.Split;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares passes on prefix sums with sweeps. A probe has a cost only if it came from the prefix sums. */
class PrefixPassTest {
    private static final Workers ONE = Workers.sequential();

    @ParameterizedTest
    @EnumSource
    void awkwardValuesGetTheOptimumOfTheSweeps(Awkward shape) {
        PrefixPass reused = new PrefixPass();
        for (int seed = 0; seed < 12 * ExactMethodTest.ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(31L * seed + shape.ordinal());
            double[] values = shape.values(random, random.nextInt(100, 3000), Kernel.L2);
            SortedValues data = Fixtures.sorted(values, Awkward.weights(random, values.length));
            int k = random.nextInt(2, Math.min(data.size(), 40));

            assertEquals(
                    logCost(data, find(data, k, new PrefixPass(0))),
                    logCost(data, find(data, k, reused)),
                    1e-11,
                    "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 128, 4096, 16_384})
    void weightsOfAModelAreSolvedOnPrefixSums(int size) {
        SplittableRandom random = new SplittableRandom(size);
        SortedValues data = Fixtures.sorted(
                normal(random, size), random.doubles(size, 0.01, 1).toArray());
        for (int k : new int[] {2, 3, 4, 8}) {
            Probe swept = find(data, k, new PrefixPass(0));

            Probe summed = pass(data, new PrefixPass()).at(swept.logPrice);

            assertTrue(summed.hasCost(), "k " + k);
            assertEquals(k, summed.count);
            assertEquals(logCost(data, swept), logCost(data, summed), 1e-11);
            assertEquals(logCost(data, swept), summed.logCost, 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e5, 1e9, 3.4e38})
    void aFarValueLeavesThePassToTheSweeps(double far) {
        double[] values = normal(new SplittableRandom(1), 500);
        values[0] = far;
        SortedValues data = Fixtures.sorted(values, null);
        Probe swept = find(data, 8, new PrefixPass(0));

        assertFalse(pass(data, new PrefixPass()).at(swept.logPrice).hasCost());
    }

    @Test
    void everyKIsOptimalAmongTies() {
        SortedValues grid =
                Fixtures.sorted(IntStream.range(0, 120).asDoubleStream().toArray(), null);
        for (int k = 2; k < grid.size(); k++) {
            // The best clusters of evenly spaced values differ in length by at most one.
            double length = grid.size() / k;
            int longer = grid.size() % k;
            double cost = ((k - longer) * (length - 1) + longer * (length + 2)) * length * (length + 1) / 12;

            Probe found = find(grid, k, new PrefixPass());

            assertEquals(k, found.count);
            assertEquals(Price.log2(cost), logCost(grid, found), 1e-12, "k " + k);
        }
    }

    private static double[] normal(SplittableRandom random, int size) {
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    private static Pass pass(SortedValues data, PrefixPass space) {
        return new Pass(data, Kind.L2, Split.none(data.size()), space, ONE, () -> false);
    }

    private static Probe find(SortedValues data, int k, PrefixPass space) {
        return new PriceSearch(pass(data, space), k).find(0);
    }

    /** Every objective from 2^1024 on is refused alike. */
    private static double logCost(SortedValues data, Probe probe) {
        return Math.min(LogCost.of(data, probe.cuts(), Kind.L2, ONE), 1024);
    }
}
