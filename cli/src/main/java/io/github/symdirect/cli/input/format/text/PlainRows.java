package io.github.symdirect.cli.input.format.text;

import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import org.jspecify.annotations.Nullable;

/**
 * Splits a chunk of ASCII text that has no quotes, as programs mostly write it, into the same rows as {@link
 * DelimitedRows}. It copies each byte once where decoding and parsing copy it three times: see {@code bench speed
 * commands}.
 */
final class PlainRows implements RowReader {
    private final Row row = new Row();
    private final byte[] bytes;
    private final int end;
    private final char delimiter;
    private final boolean anyWidth;
    private int at;
    private long line;

    PlainRows(TextChunk chunk, long firstLine, Delimiter delimiter, boolean anyWidth) {
        this.bytes = chunk.array();
        this.at = chunk.bytes().position();
        this.end = chunk.bytes().limit();
        this.line = firstLine;
        this.delimiter = delimiter.symbol();
        this.anyWidth = anyWidth;
    }

    /** Returns whether a chunk can be read this way. A longer one could hold a cell beyond the limit. */
    static boolean canRead(TextChunk chunk, DelimitedRows.Dialect dialect) {
        return !dialect.isFramed()
                && !dialect.delimiter().equals(Delimiter.SPACE)
                && chunk.bytes().remaining() < Limits.FIELD_CHARS
                && chunk.isAsciiWithoutQuotes();
    }

    @Override
    public @Nullable Row next() {
        if (at >= end) {
            return null;
        }
        row.reset(line++);
        int stop;
        do {
            stop = row.addAscii(bytes, at, end, delimiter);
            at = stop + 1;
        } while (stop < end && bytes[stop] == delimiter);
        if (at < end && bytes[stop] == '\r' && bytes[at] == '\n') {
            at++;
        }
        if (!anyWidth) {
            Limits.checkColumns(row.size(), row.line());
        }
        return row;
    }
}
