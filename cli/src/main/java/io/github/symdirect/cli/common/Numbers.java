package io.github.symdirect.cli.common;

/** Prints numbers the same in every locale and on every JDK; {@link Double#toString} changed in Java 19. */
public final class Numbers {
    private Numbers() {}

    /** Returns the shortest text that reads back as {@code value}: 18923, 0.1, 3.4e38, nan, inf or -inf. */
    public static String exact(double value) {
        return Double.isFinite(value) ? Decimal.of(value).toString() : nonFinite(value);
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
