package io.github.symdirect.cli.common;

import java.math.BigDecimal;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a whole number, also written as 1e6 or 1_000_000. */
public final class CountConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
        try {
            return new BigDecimal(text.replace("_", "")).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number such as 5000 or 1e6");
        }
    }
}
