package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.number.DecimalMark;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of every command that reads a file; use it as a picocli mixin of this {@link #NAME}. As an argument group
 * it would be reset, and lose all its options, when one of them is repeated.
 */
public final class InputOptions {
    public static final String NAME = "input";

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

    @Option(
            names = "--lines",
            paramLabel = "A..B",
            description = "The lines that hold the data; the header's names still work.")
    @Nullable
    String lines;

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            description = "Text or a number that means a missing value. Repeatable.")
    List<String> missing = new ArrayList<>();

    @Option(names = "--skip-text", description = "Count any other text as missing, and ignore remarks after a row.")
    boolean skipText;

    @Option(names = "--strip-marks", description = "Read 31.25 p, 14.5*, 250,000+ and 2,500- as their numbers.")
    boolean stripMarks;

    @Option(names = "--keep-totals", description = "Keep the rows that are labelled as totals and are sums of others.")
    boolean keepTotals;

    @Option(names = "--list", description = "Read every cell as a value of one list.")
    boolean list;

    @Option(names = "--no-quotes", description = "Read double quotes as ordinary text.")
    boolean noQuotes;

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "comma, semicolon, tab, pipe, space, none or one character.")
    @Nullable
    String delimiter;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    @Nullable
    String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as UTF-8, windows-1251 or Shift_JIS.")
    @Nullable
    String encoding;

    @Option(names = "--tensor", paramLabel = "NAME", description = "The array to read, in a file that holds several.")
    @Nullable
    String tensor;

    public ReadOptions build() {
        ReadOptions options = new ReadOptions();
        options.sheet = sheet;
        options.tensor = tensor;
        options.header = header;
        options.noHeader = noHeader;
        options.skip = skip;
        options.lines = lines == null ? null : LineRange.parse(lines);
        options.missing = List.copyOf(missing);
        options.skipText = skipText;
        options.stripMarks = stripMarks;
        options.keepTotals = keepTotals;
        options.list = list;
        options.noQuotes = noQuotes;
        options.delimiter = delimiter == null ? null : Delimiter.parse(delimiter);
        options.decimal = decimal == null ? null : DecimalMark.parse(decimal);
        options.encoding = encoding == null ? null : charset(encoding);
        return options;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--encoding '" + name + "' is no known encoding; give one such as UTF-8, windows-1251 or Shift_JIS",
                    e);
        }
    }
}
