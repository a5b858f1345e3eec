package io.github.symdirect.cli.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.symdirect.cluster.Clusters;
import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class ModelTest {
    private static final double[] AWKWARD = {
        -Double.MAX_VALUE,
        -7,
        -Double.MIN_VALUE,
        -0.0,
        0.0,
        Double.MIN_VALUE,
        1,
        Math.nextUp(1.0),
        5,
        Double.MAX_VALUE,
        Double.NaN
    };

    @Test
    void labelsAsTheLibraryDoesForEverySetOfBreaks() {
        int[] found = new int[AWKWARD.length];
        for (int subset = 0; subset < 1 << (AWKWARD.length - 1); subset++) {
            double[] breaks = BitSet.valueOf(new long[] {subset}).stream()
                    .mapToDouble(i -> AWKWARD[i])
                    .toArray();
            new Model(new double[breaks.length + 1], breaks, false).label(AWKWARD, found, 0, AWKWARD.length);
            assertArrayEquals(
                    Arrays.stream(AWKWARD)
                            .mapToInt(value -> Clusters.label(breaks, value))
                            .toArray(),
                    found,
                    Arrays.toString(breaks));
        }
    }
}
