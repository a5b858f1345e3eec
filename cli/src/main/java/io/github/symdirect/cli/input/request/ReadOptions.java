package io.github.symdirect.cli.input.request;

import io.github.symdirect.cli.input.number.CellRules;
import io.github.symdirect.cli.input.number.DecimalMark;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how to read a file. Each settles one doubt. */
public final class ReadOptions {
    @Option(
            names = "--sheet",
            paramLabel = "NAME|NUMBER",
            description = "Sheet of a workbook (default: the first with numbers).")
    @Nullable
    public String sheet;

    @Option(names = "--header", description = "The first row names the columns.")
    public boolean header;

    @Option(names = "--no-header", description = "The first row is data.")
    public boolean noHeader;

    @Option(names = "--skip", paramLabel = "N", description = "Leave out the first N lines.")
    public int skip;

    @Option(
            names = "--lines",
            paramLabel = "A..B",
            converter = LineRange.Converter.class,
            description = "The lines that hold the data; the header's names still work.")
    public @Nullable LineRange lines;

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            description = "Text or a number that means a missing value. Repeatable.")
    public List<String> missing = new ArrayList<>();

    @Option(names = "--skip-text", description = "Count any other text as missing, and ignore remarks after a row.")
    public boolean skipText;

    @Option(names = "--strip-marks", description = "Read 31.25 p, 14.5*, 250,000+ and 2,500- as their numbers.")
    public boolean stripMarks;

    @Option(names = "--list", description = "Read every cell as a value of one list.")
    public boolean list;

    @Option(names = "--no-quotes", description = "Read double quotes as ordinary text.")
    public boolean noQuotes;

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            converter = Delimiter.Converter.class,
            description = "comma, semicolon, tab, pipe, space, none or one character.")
    @Nullable
    public Delimiter delimiter;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            converter = DecimalMark.Converter.class,
            description = "The decimal mark.")
    @Nullable
    public DecimalMark decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = CharsetConverter.class,
            description = "Such as UTF-8, windows-1251 or Shift_JIS.")
    @Nullable
    public Charset encoding;

    public CellRules cellRules() {
        return CellRules.of(missing, stripMarks, decimal);
    }

    /** Returns the numbers that stand for a missing value. */
    public double[] missingNumbers() {
        return cellRules().missingNumbers().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** Returns the lines that may hold data. */
    public LineRange dataLines() {
        return lines == null ? LineRange.ALL : lines;
    }

    public void check(Selection selection) {
        if (skip >= dataLines().last()) {
            throw new IllegalArgumentException("--skip " + skip + " leaves out all of --lines " + lines + "; give one");
        }
        if (skip < 0) {
            throw new IllegalArgumentException("--skip must be 0 or more, but is " + skip);
        }
        if (header && noHeader) {
            throw new IllegalArgumentException("--header and --no-header contradict each other; give one");
        }
        if (list && (selection.allColumns() || !selection.values().isEmpty() || selection.groups() != null)) {
            throw new IllegalArgumentException("a --list has no columns; leave out --column, --all-columns and --by");
        }
    }

    static final class CharsetConverter implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(
                        "'" + name + "' is no known encoding; give one such as UTF-8, windows-1251 or Shift_JIS");
            }
        }
    }
}
