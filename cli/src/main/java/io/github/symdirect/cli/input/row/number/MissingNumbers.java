package io.github.symdirect.cli.input.row.number;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The numbers that {@code --missing} names. */
public final class MissingNumbers {
    public static final MissingNumbers NONE = new MissingNumbers(new double[0]);

    private final double[] codes;

    MissingNumbers(double[] codes) {
        this.codes = codes;
    }

    /** Returns these numbers and what a narrower type stores for them. */
    public MissingNumbers storedAs(DoubleUnaryOperator rounding) {
        return new MissingNumbers(Arrays.stream(codes)
                .flatMap(code -> DoubleStream.of(code, rounding.applyAsDouble(code)))
                .distinct()
                .toArray());
    }

    public boolean contain(double value) {
        for (double code : codes) {
            if (value == code) {
                return true;
            }
        }
        return false;
    }

    /** Turns those in a range of values into NaN. */
    public void replace(double[] values, int from, int to) {
        for (int i = from; i < to && codes.length > 0; i++) {
            values[i] = contain(values[i]) ? Double.NaN : values[i];
        }
    }
}
