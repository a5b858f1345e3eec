package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SortedRowsTest {
    @ParameterizedTest
    @EnumSource
    void sortsAndMergesAsAFullSortDoes(Awkward kind) {
        SplittableRandom random = new SplittableRandom(kind.ordinal());
        for (int count : new int[] {2, 33, 128, 700, 4096, 70_000}) {
            double[] values = kind.values(random, count, Distance.l2());
            values[random.nextInt(count)] = Double.NaN;
            double[] sorted = Arrays.stream(values)
                    .filter(x -> !Double.isNaN(x))
                    .map(x -> x + 0.0)
                    .sorted()
                    .toArray();
            double[] weights =
                    Arrays.stream(values).map(SortedRowsTest::weightOf).toArray();

            check(
                    sorted,
                    SortedRows.of(values, null, ClusterOptions.builder().k(1).build(), Workers.sequential()),
                    false);
            check(
                    sorted,
                    SortedRows.of(values, weights, ClusterOptions.builder().k(1).build(), Workers.sequential()),
                    true);
        }
    }

    /** Tied to the value, so that a weight that lost its row shows. */
    private static double weightOf(double value) {
        return 1 + Math.floorMod(Double.hashCode(value + 0.0), 1009);
    }

    private static void check(double[] sorted, SortedRows sample, boolean weighted) {
        SortedValues data = sample.fitted();
        int[] firstRows = IntStream.rangeClosed(0, sorted.length)
                .filter(row -> row == 0 || row == sorted.length || sorted[row] != sorted[row - 1])
                .toArray();
        assertArrayEquals(
                firstRows,
                IntStream.rangeClosed(0, data.size())
                        .map(i -> (int) sample.rows(0, i))
                        .toArray());
        for (int i = 0; i < data.size(); i++) {
            double value = sorted[firstRows[i]];
            assertEquals(value, data.values()[i]);
            assertEquals(sample.rows(i, i + 1) * (weighted ? weightOf(value) : 1), data.weight(i));
        }
        assertEquals(1, sample.skipped());
    }
}
