package io.github.symdirect.cli.input.row.number;

import java.util.Locale;

/** The mark between the whole part of a number and its fraction. */
public enum DecimalMark {
    POINT,
    COMMA;

    public static DecimalMark parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> POINT;
            case "comma", "," -> COMMA;
            default ->
                throw new IllegalArgumentException("--decimal '" + text + "' is no decimal mark; give point or comma");
        };
    }

    public DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
