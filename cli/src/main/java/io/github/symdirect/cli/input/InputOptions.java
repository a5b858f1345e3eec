package io.github.symdirect.cli.input;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a file; use it as a picocli argument group. Each settles one doubt. */
public final class InputOptions {
    public static final String HEADING = "%nReading the file (worked out unless given):%n";

    @Option(
            names = "--sheet",
            paramLabel = "NAME|NUMBER",
            description = "Sheet of a workbook (default: the first with numbers).")
    @Nullable
    String sheet;

    @Option(names = "--header", description = "The first row names the columns.")
    boolean header;

    @Option(names = "--no-header", description = "The first row is data.")
    boolean noHeader;

    @Option(names = "--skip", paramLabel = "N", description = "Leave out the first N lines.")
    int skip;

    @Option(names = "--list", description = "Read every cell as a value of one list.")
    boolean list;

    @Option(names = "--no-quotes", description = "Read double quotes as ordinary text.")
    boolean noQuotes;

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            converter = Delimiter.Converter.class,
            description = "comma, semicolon, tab, pipe, space, none or one character.")
    @Nullable
    Delimiter delimiter;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            converter = DecimalMark.Converter.class,
            description = "The decimal mark.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = TextDecoder.Converter.class,
            description = "Such as UTF-8, windows-1251 or Shift_JIS.")
    @Nullable
    Charset encoding;

    void check(Selection selection) {
        if (skip < 0) {
            throw new IllegalArgumentException("--skip must be 0 or more, but is " + skip);
        }
        if (header && noHeader) {
            throw new IllegalArgumentException("--header and --no-header contradict each other; give one");
        }
        if (list && !selection.all().isEmpty()) {
            throw new IllegalArgumentException("a --list has no columns; leave out --column, --weights and --by");
        }
    }
}
