package io.github.symdirect.cli.common;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Prints numbers the same in every locale and on every JDK; {@link Double#toString} changed in Java 19. */
public final class Numbers {
    private Numbers() {}

    /** Returns the shortest text that reads back as {@code value}: 18923, 0.1, 3.4e38, nan, inf or -inf. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return nonFinite(value);
        }
        // Most numbers need no exponent, and taking them apart would double the time of printing many results.
        String text = NumberOutput.toString(value + 0.0, true);
        if (text.indexOf('E') >= 0) {
            return Decimal.of(value).toString();
        }
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Returns {@code value} rounded to that many significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value) ? Decimal.of(value).round(digits).toString() : nonFinite(value);
    }

    private static String nonFinite(double value) {
        if (Double.isNaN(value)) {
            return "nan";
        }
        return value > 0 ? "inf" : "-inf";
    }
}
