package io.github.symdirect.cli.input.format.text;

import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.layout.Sample;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Some whole lines of a text, to try delimiters on. */
final class Excerpt {
    private static final int MAX_CHARS = 1 << 21;

    /** A longer cell, such as a polygon, is cut off, so that it leaves room for further rows. */
    private static final int MAX_CELL_CHARS = 1 << 12;

    private static final Pattern LINE_END = Pattern.compile("\\r\\n?|\\n");

    private final String text;
    private final long firstLine;
    private final int[] lineStarts;

    private Excerpt(String text, long firstLine) {
        this.text = text;
        this.firstLine = firstLine;
        lineStarts = IntStream.concat(
                        IntStream.of(0), LINE_END.matcher(text).results().mapToInt(MatchResult::end))
                .toArray();
    }

    /** Reads enough of the lines for a sample, from {@code in}, which is at their start. Blank lines and comments do not count. */
    static Excerpt read(Reader in, LineRange range) throws IOException {
        StringBuilder text = new StringBuilder();
        int lines = 0;
        int lineStart = 0;
        int cellLength = 0;
        boolean inQuotes = false;
        boolean hasOtherDelimiter = false;
        boolean hasComma = false;
        for (int c = in.read(); c >= 0 && lines < Sample.ROWS; c = in.read()) {
            inQuotes = (inQuotes != (c == '"')) && c != '\n' && c != '\r';
            boolean isBorder = c == '"' || c == '\n' || c == '\r' || (!inQuotes && "\t;|".indexOf(c) >= 0);
            // Outside quotes, commas and spaces may be delimiters, unless the first line has another and no comma.
            hasOtherDelimiter |= lines == 0 && isBorder && "\t;|".indexOf(c) >= 0;
            hasComma |= lines == 0 && c == ',';
            cellLength = isBorder ? 0 : cellLength + 1;
            if (cellLength > MAX_CELL_CHARS
                    && cellLength < Limits.FIELD_CHARS
                    && (inQuotes || (hasOtherDelimiter && !hasComma))) {
                continue;
            }
            text.append((char) c);
            if (c == '\n' || c == '\r') {
                lines += text.length() - lineStart > 1 && text.charAt(lineStart) != '#' ? 1 : 0;
                lineStart = text.length();
            }
            if (text.length() == MAX_CHARS) {
                text.setLength(lines > 1 ? lineStart : text.length());
                break;
            }
        }
        Excerpt all = new Excerpt(text.toString(), range.first());
        return range.last() >= all.nextLine()
                ? all
                : new Excerpt(text.substring(0, all.startOf(range.last() + 1)), range.first());
    }

    String text() {
        return text;
    }

    /** Returns the line that follows the last whole one. */
    long nextLine() {
        return firstLine + lineStarts.length - 1;
    }

    Excerpt withoutFirstLine() {
        return new Excerpt(text.substring(startOf(firstLine + 1)), firstLine + 1);
    }

    /** A line that breaks the rules of quoting becomes one cell: it may be a title, and if not it is refused later. */
    List<SampleRow> split(DelimitedRows.Dialect dialect, CellScanner scanner) {
        List<SampleRow> rows = new ArrayList<>();
        for (long line = firstLine; line <= nextLine(); ) {
            try (var reader = new DelimitedRows(this::from, line, dialect, true)) {
                for (Row row = reader.next(); row != null; row = reader.next()) {
                    if (row.filled() > 0) {
                        rows.add(SampleRow.of(row, true, scanner));
                    }
                }
                break;
            } catch (DelimitedRows.MalformedRowException e) {
                Row whole = new Row();
                whole.reset(e.line);
                whole.add(text.substring(startOf(e.line), startOf(e.line + 1)), Row.Form.BARE);
                rows.add(SampleRow.of(whole, true, scanner));
                line = e.line + 1;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return rows;
    }

    private Reader from(long line) throws IOException {
        Reader rest = new StringReader(text);
        long skipped = rest.skip(startOf(line));
        assert skipped == startOf(line);
        return rest;
    }

    private int startOf(long line) {
        return line <= nextLine() ? lineStarts[(int) (line - firstLine)] : text.length();
    }
}
