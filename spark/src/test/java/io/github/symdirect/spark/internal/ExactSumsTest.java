package io.github.symdirect.spark.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
    @Test
    void givesTheCorrectlyRoundedSumHoweverTermsAreSplit() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int binades = 1 + random.nextInt(seed % 2 == 0 ? 100 : 1900);
            ExactSums[] parts = {new ExactSums(0), new ExactSums(1), new ExactSums(9)};
            BigDecimal exact = BigDecimal.ZERO;
            for (int i = 0; i < 100; i++) {
                double term = Math.scalb(random.nextGaussian(), random.nextInt(binades) - binades / 2);
                parts[random.nextInt(3)].add(4, term);
                exact = exact.add(new BigDecimal(term));
            }
            parts[0].addAll(parts[1]);
            parts[0].addAll(parts[2]);
            assertEquals(exact.doubleValue(), parts[0].get(4), "seed " + seed);
        }
    }

    @Test
    void aTinyTermBreaksATie() {
        ExactSums sums = new ExactSums(1);
        for (double term : new double[] {1, 0x1p-53, 0x1p-300}) {
            sums.add(0, term);
        }
        assertEquals(Math.nextUp(1.0), sums.get(0));
    }

    @Test
    void overflowsToInfinity() {
        ExactSums sums = new ExactSums(1);
        for (double term : new double[] {1, Double.MAX_VALUE, Double.MAX_VALUE, 1}) {
            sums.add(0, term);
        }
        assertEquals(Double.POSITIVE_INFINITY, sums.get(0));
    }
}
