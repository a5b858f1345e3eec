package io.github.symdirect.cli.common;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * A finite number as it is printed: {@code digits} times ten to the {@code exponent}, with no zero at the end of the
 * digits. A double needs at most 17 of them, so a long holds them, and rounding is far cheaper than with BigDecimal.
 */
public final class Decimal {
    private static final int MIN_PLAIN_EXPONENT = -5;
    private static final int MAX_PLAIN_EXPONENT = 15;
    private static final long[] POWERS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    /** The powers of ten that a double holds exactly. */
    private static final double[] EXACT_POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private final long digits;
    private final int exponent;

    private Decimal(long given, int givenExponent) {
        long rest = given;
        int zeros = 0;
        while (rest != 0 && rest % 10 == 0) {
            rest /= 10;
            zeros++;
        }
        digits = rest;
        exponent = rest == 0 ? 0 : givenExponent + zeros;
    }

    /** Returns the shortest decimal that reads back as a finite value. */
    public static Decimal of(double value) {
        String text = NumberOutput.toString(Math.abs(value), true);
        int mark = text.indexOf('E');
        int end = mark < 0 ? text.length() : mark;
        int point = text.indexOf('.');
        long digits = 0;
        for (int i = 0; i < end; i++) {
            digits = i == point ? digits : 10 * digits + text.charAt(i) - '0';
        }
        int exponent = mark < 0 ? 0 : Integer.parseInt(text, mark + 1, text.length(), 10);
        return new Decimal(value < 0 ? -digits : digits, exponent - (end - point - 1));
    }

    /** Returns the number of significant digits. */
    public int precision() {
        int count = 1;
        while (Math.abs(digits) >= POWERS[count]) {
            count++;
        }
        return count;
    }

    /** Returns the number of digits after the point, which is negative for a multiple of ten. */
    public int decimals() {
        return -exponent;
    }

    /** Rounds to a positive number of significant digits, with a tie going away from zero. */
    public Decimal round(int precision) {
        int dropped = precision() - precision;
        if (dropped <= 0) {
            return this;
        }
        long unit = POWERS[dropped];
        return new Decimal((digits + Long.signum(digits) * unit / 2) / unit, exponent + dropped);
    }

    /** Rounds down to a number of digits after the point. */
    public Decimal floor(int decimals) {
        int dropped = decimals() - decimals;
        return dropped <= 0
                ? this
                : new Decimal(Math.floorDiv(digits, POWERS[Math.min(dropped, POWERS.length - 1)]), -decimals);
    }

    /** Returns the nearest double. One operation on two exact numbers gives that, since it rounds only once. */
    public double toDouble() {
        if (Math.abs(digits) > 1L << 53 || Math.abs(exponent) >= EXACT_POWERS.length) {
            return JavaDoubleParser.parseDouble(digits + "e" + exponent);
        }
        return exponent < 0 ? digits / EXACT_POWERS[-exponent] : digits * EXACT_POWERS[exponent];
    }

    /** Returns text such as 18923, 0.1 or 3.4e38. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(32).append(digits);
        int first = digits < 0 ? 1 : 0;
        int count = text.length() - first;
        int leading = count + exponent - 1;
        if (leading < MIN_PLAIN_EXPONENT || leading > MAX_PLAIN_EXPONENT) {
            text.insert(first + 1, count > 1 ? "." : "").append('e').append(leading);
        } else if (exponent >= 0) {
            text.append("0".repeat(exponent));
        } else if (leading >= 0) {
            text.insert(first + leading + 1, '.');
        } else {
            text.insert(first, "0.0000".substring(0, 1 - leading));
        }
        return text.toString();
    }
}
