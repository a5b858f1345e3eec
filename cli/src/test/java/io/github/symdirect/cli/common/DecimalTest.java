package io.github.symdirect.cli.common;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DecimalTest {
    @Test
    void roundsAndPrintsAsBigDecimalDoes() {
        SplittableRandom random = new SplittableRandom(1);
        double[] edges = {0, -0.0, Double.MIN_VALUE, -Double.MAX_VALUE, 1e-5, 9.9999995e-6, 1e15, 1e16, 1e23, -2.5};
        for (int i = 0; i < 30_000; i++) {
            double value = switch (i % 4) {
                case 0 -> edges[random.nextInt(edges.length)];
                case 1 -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1080, 1024));
                case 2 -> random.nextGaussian() * Math.pow(10, random.nextInt(-8, 19));
                default -> random.nextInt(-20_000, 20_000) / Math.pow(10, random.nextInt(10));
            };
            BigDecimal expected = new BigDecimal(NumberOutput.toString(value, true));
            int digits = random.nextInt(1, 18);
            int decimals = random.nextInt(-3, 25);
            assertSame(expected, Decimal.of(value));
            assertSame(
                    expected.round(new MathContext(digits)), Decimal.of(value).round(digits));
            assertSame(
                    expected.setScale(decimals, RoundingMode.FLOOR),
                    Decimal.of(value).floor(decimals));
        }
    }

    private static void assertSame(BigDecimal number, Decimal actual) {
        BigDecimal expected = number.stripTrailingZeros();
        int exponent = expected.precision() - expected.scale() - 1;
        String text = exponent >= -5 && exponent <= 15
                ? expected.toPlainString()
                : expected.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        assertEquals(text, actual.toString());
        assertEquals(expected.precision(), actual.precision(), text);
        assertEquals(expected.scale(), actual.decimals(), text);
        assertEquals(Double.parseDouble(text), actual.toDouble(), text);
    }
}
