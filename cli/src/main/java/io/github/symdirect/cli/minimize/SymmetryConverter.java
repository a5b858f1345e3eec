package io.github.symdirect.cli.minimize;

import io.github.symdirect.Symmetry;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the value of {@code --symmetry}. */
final class SymmetryConverter implements ITypeConverter<Symmetry> {
    private static final Pattern BLOCKS = Pattern.compile("blocks:(\\d{1,9})x(\\d{1,9})");

    @Override
    public Symmetry convert(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        Matcher blocks = BLOCKS.matcher(name);
        if (blocks.matches()) {
            try {
                return Symmetry.blocks(Integer.parseInt(blocks.group(1)), Integer.parseInt(blocks.group(2)));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
        return switch (name) {
            case "full" -> Symmetry.full();
            case "none" -> Symmetry.none();
            default ->
                throw new TypeConversionException(
                        "'" + text + "' is not full, none or blocks:COUNTxSIZE, such as blocks:3x2");
        };
    }
}
