package io.github.symdirect.cli.input.number;

import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The mark between the whole part of a number and its fraction. */
public enum DecimalMark {
    POINT,
    COMMA;

    public static final class Converter implements ITypeConverter<DecimalMark> {
        @Override
        public DecimalMark convert(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "point", "dot", "." -> POINT;
                case "comma", "," -> COMMA;
                default -> throw new TypeConversionException("'" + text + "' is no decimal mark; give point or comma");
            };
        }
    }

    public DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
