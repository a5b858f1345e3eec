package io.github.symdirect.cli.input.request;

import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.number.CellRules;
import io.github.symdirect.cli.input.row.number.DecimalMark;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to read a file. Each field settles one doubt, and is named after its option. */
public final class ReadOptions {
    public @Nullable String sheet;
    public @Nullable String tensor;
    public boolean header;
    public boolean noHeader;
    public int skip;
    public @Nullable LineRange lines;
    public List<String> missing = List.of();
    public boolean skipText;
    public boolean stripMarks;
    public boolean keepTotals;
    public boolean list;
    public boolean noQuotes;
    public @Nullable Delimiter delimiter;
    public @Nullable DecimalMark decimal;
    public @Nullable Charset encoding;

    public CellRules cellRules() {
        return CellRules.of(missing, stripMarks, decimal);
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
}
