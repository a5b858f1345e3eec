package io.github.symdirect.internal.local.descent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseDifferencesTest {
    private static final int N = 40;
    private static final int BLOCKS = 20;

    /** Two blocks matter, as in a least distance. Some points lie on a bound, where differences must go down. */
    @Test
    void findsTheSlopesOfTwoBlocksInFewerEvaluationsThanThereAreVariables() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            double[] slopes = new double[N];
            random.ints(2, 0, BLOCKS).forEach(block -> {
                slopes[block] = 1 + random.nextDouble();
                slopes[BLOCKS + block] = -slopes[block];
            });
            double[] point = random.doubles(N, -1, 1.2).map(t -> Math.min(t, 1)).toArray();
            double[] gradient = random.doubles(N).toArray();
            Step step = new SparseDifferences(cube(), BLOCKS, gradient)
                    .measureWithValue(point, 1e-6, new SplitMix64(), at -> Step.END);
            int evaluations = 0;
            while (step.size() > 0) {
                double[] values = new double[step.size()];
                double[] x = new double[N];
                for (int i = 0; i < values.length; i++) {
                    step.points().pointOf(i, x);
                    values[i] = Vectors.dot(slopes, x);
                }
                evaluations += values.length;
                step = step.next().apply(values, List.of());
            }
            assertArrayEquals(slopes, gradient, 1e-6, "seed " + seed);
            assertTrue(evaluations <= N / 2, "seed " + seed + ": " + evaluations);
            assertTrue(SparseDifferences.suits(cube(), gradient), "seed " + seed);
        }
    }

    @Test
    void backsOffWhereTheGradientIsDenseOrZero() {
        assertFalse(SparseDifferences.suits(cube(), new Random(1).doubles(N).toArray()));
        assertFalse(SparseDifferences.suits(cube(), new double[N]));
    }

    private static Region cube() {
        double[] upper = new double[N];
        Arrays.fill(upper, 1);
        return new Region(new Variables(Domain.withBlocks(Vectors.times(-1, upper), upper, 0, 0)));
    }
}
