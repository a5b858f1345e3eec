package io.github.symdirect.cli.input.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.layout.Sample;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Some whole lines of a text, to try delimiters on. */
record Excerpt(TextChunk chunk, long firstLine) {
    private static final int MAX_BYTES = 1 << 21;
    private static final int SKIPPED_AT_ONCE = 1 << 13;
    /** A longer cell, such as a polygon, is cut off, so that it leaves room for further rows. */
    private static final int MAX_CELL_CHARS = 1 << 12;

    /** Reads enough of the lines for a sample, from UTF-8 that starts at line 1. Blank lines and comments do not count. */
    static Excerpt read(InputStream utf8, LineRange range) throws IOException {
        InputStream in = new BufferedInputStream(utf8);
        skipLines(in, range.first() - 1);
        StringBuilder text = new StringBuilder();
        int lines = 0;
        int lineStart = 0;
        int cellLength = 0;
        boolean inQuotes = false;
        boolean hasOtherDelimiter = false;
        boolean hasComma = false;
        for (int c = in.read(); c >= 0 && lines < Sample.ROWS; c = in.read()) {
            boolean startsCharacter = (c & 0xC0) != 0x80;
            if (text.length() >= MAX_BYTES + (startsCharacter ? 0 : 3)) {
                text.setLength(lines > 1 ? lineStart : text.length());
                break;
            }
            inQuotes = (inQuotes != (c == '"')) && c != '\n' && c != '\r';
            boolean isBorder = c == '"' || c == '\n' || c == '\r' || (!inQuotes && "\t;|".indexOf(c) >= 0);
            // Outside quotes, commas and spaces may be delimiters, unless the first line has another and no comma.
            hasOtherDelimiter |= lines == 0 && isBorder && "\t;|".indexOf(c) >= 0;
            hasComma |= lines == 0 && c == ',';
            cellLength = isBorder ? 0 : cellLength + (startsCharacter ? 1 : 0);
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
        }
        TextChunk all = new TextChunk(text.toString().getBytes(ISO_8859_1), 0, text.length());
        return new Excerpt(all.limit(range.last() - range.first() + 1), range.first());
    }

    private static void skipLines(InputStream in, long count) throws IOException {
        byte[] bytes = new byte[SKIPPED_AT_ONCE];
        for (long left = count; left > 0; ) {
            in.mark(bytes.length);
            int length = in.readNBytes(bytes, 0, bytes.length);
            // A last CR may be half of a CRLF, so it waits for the next bytes.
            int end = length == bytes.length && bytes[length - 1] == '\r' ? length - 1 : length;
            TextChunk skipped = new TextChunk(bytes, 0, end).limit(left);
            in.reset();
            in.skipNBytes(skipped.bytes().remaining());
            left = length == 0 ? 0 : left - skipped.lineEnds();
        }
    }

    String text() {
        return TextDecoder.text(chunk);
    }

    /** Returns the line that follows the last whole one. */
    long nextLine() {
        return firstLine + chunk.lineEnds();
    }

    /** Returns the lines from that one on. */
    Excerpt from(long line) {
        return new Excerpt(chunk.skip(line - firstLine), line);
    }

    /** A line that breaks the rules of quoting becomes one cell: it may be a title, and if not it is refused later. */
    List<SampleRow> split(DelimitedRows.Dialect dialect, CellScanner scanner) {
        List<SampleRow> rows = new ArrayList<>();
        for (Excerpt rest = this; ; ) {
            try {
                DelimitedRows reader = new DelimitedRows(rest.chunk, rest.firstLine, dialect, true);
                for (Row row = reader.next(); row != null; row = reader.next()) {
                    if (row.filled() > 0) {
                        rows.add(SampleRow.of(row, true, scanner));
                    }
                }
                return rows;
            } catch (DelimitedRows.MalformedRowException e) {
                Row whole = new Row();
                whole.reset(e.line);
                whole.add(TextDecoder.text(rest.from(e.line).chunk.limit(1)), Row.Form.BARE);
                rows.add(SampleRow.of(whole, true, scanner));
                rest = rest.from(e.line + 1);
            }
        }
    }
}
