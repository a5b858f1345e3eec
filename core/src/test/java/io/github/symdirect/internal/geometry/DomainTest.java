package io.github.symdirect.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainTest {
    /** Few different values make blocks tie in their first coordinates. */
    @ParameterizedTest
    @CsvSource({"5, 1", "5, 3", "300, 1", "300, 3"})
    void sortsFewAndManyBlocksAsAListIsSorted(int count, int size) {
        int n = count * size + 1;
        double[] upper = new double[n];
        Arrays.fill(upper, 9);
        Domain domain = Domain.withBlocks(new double[n], upper, count, size);
        for (int seed = 0; seed < 10; seed++) {
            double[] point = new Random(seed).ints(n, 0, 9).asDoubleStream().toArray();
            double[] expected = point.clone();
            List<double[]> blocks = IntStream.range(0, count)
                    .mapToObj(block -> Arrays.copyOfRange(point, block * size, (block + 1) * size))
                    .sorted((one, other) -> Arrays.compare(other, one))
                    .toList();
            for (int block = 0; block < count; block++) {
                System.arraycopy(blocks.get(block), 0, expected, block * size, size);
            }
            for (int pass = 0; pass < 2; pass++) {
                domain.sort(point);
                assertArrayEquals(expected, point, "seed " + seed);
            }
        }
    }
}
