package io.github.symdirect.cli.input.row;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lines {@code first} to {@code last}, both included, counted from 1. */
public record LineRange(long first, long last) {
    public static final LineRange ALL = new LineRange(1, Long.MAX_VALUE);

    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})?\\.\\.(\\d{1,18})?");

    /** Reads A..B, where either end may be left open. */
    public static LineRange parse(String text) {
        Matcher ends = RANGE.matcher(text.strip());
        if (ends.matches()) {
            long first = ends.group(1) == null ? ALL.first : Long.parseLong(ends.group(1));
            long last = ends.group(2) == null ? ALL.last : Long.parseLong(ends.group(2));
            if (first >= 1 && first <= last) {
                return new LineRange(first, last);
            }
        }
        throw new IllegalArgumentException(
                "--lines '" + text + "' is no range of lines; give FIRST..LAST, counted from 1, such as 4..120 or 4..");
    }

    public boolean contains(long line) {
        return line >= first && line <= last;
    }

    /** Returns the rows that lie in this range. */
    public RowReader select(RowReader rows) {
        return () -> {
            Row row = rows.next();
            while (row != null && row.line() < first) {
                row = rows.next();
            }
            return row == null || row.line() > last ? null : row;
        };
    }

    @Override
    public String toString() {
        return first + ".." + (last == ALL.last ? "" : last);
    }
}
