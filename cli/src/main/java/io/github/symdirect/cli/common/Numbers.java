package io.github.symdirect.cli.common;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;

/** Prints numbers the same in every locale and on every JDK; {@link Double#toString} changed in Java 19. */
public final class Numbers {
    private static final int MIN_PLAIN_EXPONENT = -5;
    private static final int MAX_PLAIN_EXPONENT = 15;

    private Numbers() {}

    /** Returns the shortest text that reads back as {@code value}: 18923, 0.1, 3.4e38, nan, inf or -inf. */
    public static String exact(double value) {
        if (value == 0 || !Double.isFinite(value)) {
            return value == 0 ? "0" : nonFinite(value);
        }
        // Most numbers need no exponent, and BigDecimal would take most of the time of printing a large model.
        String digits = NumberOutput.toString(value, true);
        if (digits.indexOf('E') >= 0) {
            return text(new BigDecimal(digits));
        }
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }

    /** Returns {@code value} rounded to that many significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value) ? text(shortest(value).round(new MathContext(digits))) : nonFinite(value);
    }

    private static BigDecimal shortest(double value) {
        return new BigDecimal(NumberOutput.toString(value, true));
    }

    private static String text(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        int exponent = stripped.precision() - stripped.scale() - 1;
        if (exponent >= MIN_PLAIN_EXPONENT && exponent <= MAX_PLAIN_EXPONENT) {
            return stripped.toPlainString();
        }
        return stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static String nonFinite(double value) {
        if (Double.isNaN(value)) {
            return "nan";
        }
        return value > 0 ? "inf" : "-inf";
    }
}
