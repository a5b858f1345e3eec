package io.github.symdirect.cli.input.row;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What separates the cells of a line. {@link #SPACE} stands for any run of spaces and tabs. */
public record Delimiter(char symbol) {
    public static final Delimiter COMMA = new Delimiter(',');
    public static final Delimiter SEMICOLON = new Delimiter(';');
    public static final Delimiter TAB = new Delimiter('\t');
    public static final Delimiter PIPE = new Delimiter('|');
    public static final Delimiter BOX_LINE = new Delimiter('\u2502');
    public static final Delimiter SPACE = new Delimiter(' ');
    /** Unicode reserves this code, so no text holds it. */
    public static final Delimiter NONE = new Delimiter('\uFDD0');

    public static Delimiter parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "comma" -> COMMA;
            case "semicolon" -> SEMICOLON;
            case "tab", "\\t" -> TAB;
            case "pipe" -> PIPE;
            case "space" -> SPACE;
            case "none" -> NONE;
            default -> {
                if (text.length() != 1 || "\"\r\n".contains(text)) {
                    throw new IllegalArgumentException("--delimiter '" + text
                            + "' is no delimiter; give comma, semicolon, tab, pipe, space, none or one character");
                }
                yield new Delimiter(text.charAt(0));
            }
        };
    }

    /** Every text is read with this and {@link #hashCode}, and the JVM takes 10 ms to generate a record's own. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Delimiter delimiter && symbol == delimiter.symbol;
    }

    @Override
    public int hashCode() {
        return symbol;
    }
}
