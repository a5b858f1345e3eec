package io.github.symdirect.cluster.internal.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.Shape;
import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CenterCostTest {
    static List<Kernel> distances() {
        return List.of(
                Kernel.L2,
                Kernel.L1,
                Kernel.KL,
                Kernel.ITAKURA_SAITO,
                Kernel.huber(0.3),
                Kernel.capped(0.3),
                Kernel.custom("lopsided", (c, x) -> x > c ? 3 * (x - c) : (x - c) * (x - c)));
    }

    @ParameterizedTest
    @MethodSource("distances")
    void objectiveFromPrefixSumsEqualsTheDirectSum(Kernel distance) {
        for (int seed = 0; seed < 60; seed++) {
            SortedValues data = data(Shape.LOG_NORMAL.sample(300, seed), seed % 2 * 2, seed);
            Random random = new Random(seed);
            double[] centers = random.doubles(1 + seed % 9, 0.05, 8).sorted().toArray();
            assertObjective(data, distance, centers, "seed " + seed);
        }
    }

    @ParameterizedTest
    @MethodSource("distances")
    void objectiveStaysAccurateBesideFarGroupsAMarkerAndExtremeWeights(Kernel distance) {
        for (int seed = 0; seed < 40; seed++) {
            double[] near = Shape.LOG_NORMAL.sample(100, seed);
            DoubleStream far = DoubleStream.concat(Arrays.stream(near).map(x -> x + 1e12), DoubleStream.of(3e38));
            SortedValues data =
                    data(DoubleStream.concat(Arrays.stream(near), far).toArray(), seed % 2 * 8, seed);
            double[] centers = {0.5, 2, 1e12 + 0.5, 1e12 + 2, 3e38};
            assertObjective(data, distance, centers, "seed " + seed);
        }
    }

    @ParameterizedTest
    @MethodSource("distances")
    void noPointBeatsTheReportedCenter(Kernel distance) {
        for (int seed = 0; seed < 30; seed++) {
            SortedValues data = data(Shape.LOG_NORMAL.sample(2 + 4 * seed, seed), seed % 2, seed);
            int size = data.size();
            double[] values = data.values();
            CenterCost cost = CenterCost.of(data, distance, new int[] {0, size}, 1, Workers.sequential());
            double center = cost.reportedCenter(0, size, cost.finalCenter(0, size, values[0]));
            double found = directSum(data, distance, center);
            DoubleStream nearby = DoubleStream.of(-1e-2, -1e-4, 1e-4, 1e-2).map(step -> center + step);
            for (double rival :
                    DoubleStream.concat(Arrays.stream(values), nearby).toArray()) {
                assertTrue(found <= directSum(data, distance, rival) * (1 + 1e-11), "seed " + seed + " at " + rival);
            }
        }
    }

    @Test
    void gallopingFindsTheSameIndexFromAnyGuess() {
        SortedValues data = data(new double[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 0, 0);
        for (Kernel distance : List.of(Kernel.L2, Kernel.custom("absolute", (c, x) -> Math.abs(x - c)))) {
            CenterCost cost = CenterCost.of(data, distance, new int[] {0, 10}, 1, Workers.sequential());
            for (int guess = -1; guess <= 11; guess++) {
                for (int middle = -1; middle <= 10; middle++) {
                    int expected = Math.max(2, Math.min(middle + 1, 8));
                    assertEquals(expected, cost.cut(middle - 3, middle + 3, 2, 8, guess));
                }
            }
        }
    }

    private static void assertObjective(SortedValues data, Kernel distance, double[] centers, String label) {
        double direct = directSum(data, distance, centers);
        CostedPartition start = InitialPartition.of(data, centers.length, distance);
        KMeans kMeans = new KMeans(
                CenterCost.of(data, distance, start.cuts(), direct, Workers.sequential()), start, centers.length, 1);
        System.arraycopy(centers, 0, kMeans.centers(), 0, centers.length);
        // A lambda is estimated at points between the values, and near 1e12 those are rounded to 1e-4.
        double tolerance = distance.kind() == Kind.CUSTOM ? 2e-4 : 1e-9;
        assertEquals(direct, kMeans.objective(), tolerance * direct, label);
    }

    private static double directSum(SortedValues data, Kernel distance, double... centers) {
        double sum = 0;
        for (int i = 0; i < data.size(); i++) {
            double nearest = Double.POSITIVE_INFINITY;
            for (double center : centers) {
                nearest = Math.min(nearest, distance.between(center, data.values()[i]));
            }
            sum += data.weight(i) * nearest;
        }
        return sum;
    }

    private static SortedValues data(double[] values, int weightDecades, long seed) {
        double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
        double[] weights = weightDecades == 0 ? null : Shape.weights(sorted.length, weightDecades, seed);
        return new SortedValues(sorted, weights, sorted.length);
    }
}
