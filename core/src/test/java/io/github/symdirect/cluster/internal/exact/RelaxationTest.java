package io.github.symdirect.cluster.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.Awkward;
import io.github.symdirect.cluster.Fixtures;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.pass.Pass;
import io.github.symdirect.cluster.internal.pass.PrefixPass;
import io.github.symdirect.cluster.internal.pass.Split;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the shortcut through relaxations with a search over the full data, which {@link ExactMethodTest} checks. */
class RelaxationTest {
    private static final Workers WORKERS = Workers.sequential();
    private static final Kernel[] DISTANCES = {Kernel.L2, Kernel.KL, Kernel.ITAKURA_SAITO};

    private static int[] search(SortedValues data, int k, Kernel distance) {
        return new PriceSearch(
                        new Pass(
                                data, distance.kind(), Split.none(data.size()), new PrefixPass(), WORKERS, () -> false),
                        k)
                .find(0)
                .cuts();
    }

    private static double logCost(SortedValues data, int[] cuts, Kernel distance) {
        return LogCost.of(data, cuts, distance.kind(), WORKERS);
    }

    @Test
    void tightCutsAreOptimalWhicheverKnotsAreKept() {
        int tight = 0;
        for (int seed = 0; seed < 600; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Kernel distance = DISTANCES[seed % DISTANCES.length];
            double[] values = Awkward.PLAIN.values(random, 40, distance);
            SortedValues data = Fixtures.sorted(values, random.doubles(40).toArray());
            int[] knots = IntStream.range(0, 40)
                    .filter(i -> i % 13 == 0 || random.nextInt(3) > 0)
                    .toArray();
            int k = random.nextInt(2, 5);
            Relaxation relaxation = Relaxation.of(data, knots, WORKERS);

            int[] cuts = search(relaxation.values(), k, distance);

            if (relaxation.isTight(cuts)) {
                tight++;
                double optimum = logCost(data, search(data, k, distance), distance);
                assertEquals(optimum, logCost(data, relaxation.fullCuts(cuts), distance), 1e-12, "seed " + seed);
            }
        }
        assertTrue(tight > 50 && tight < 550, tight + " of 600 were tight");
    }

    @ParameterizedTest
    @EnumSource
    void longClustersOfAwkwardValuesEndAtTheOptimum(Awkward kind) {
        for (int seed = 0; seed < 3 * ExactMethodTest.ROUNDS; seed++) {
            SplittableRandom random = new SplittableRandom(31L * seed + kind.ordinal());
            Kernel distance = DISTANCES[seed % DISTANCES.length];
            double[] values = kind.values(random, 16_000, distance);
            SortedValues data = Fixtures.sorted(values, Awkward.weights(random, values.length));
            int k = random.nextInt(3, 9);

            int[] cuts = new ExactMethod(data, distance.kind(), WORKERS, () -> false)
                    .solve(k)
                    .cuts();

            assertEquals(k + 1, cuts.length, "seed " + seed);
            // Every objective from 2^1024 on is refused alike.
            double optimum = Math.min(logCost(data, search(data, k, distance), distance), 1024);
            assertEquals(optimum, Math.min(logCost(data, cuts, distance), 1024), 1e-11, "seed " + seed);
        }
    }
}
