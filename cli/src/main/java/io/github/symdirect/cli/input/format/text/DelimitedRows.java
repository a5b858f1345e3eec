package io.github.symdirect.cli.input.format.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.BufferedReader;
import java.io.Reader;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Splits text into rows with FastCSV. */
final class DelimitedRows implements RowReader {
    /**
     * A line of its own after the text. FastCSV lets an open quote swallow the rest of a file without complaint, and
     * this mark turning up inside a cell shows that it did. Unicode reserves both codes.
     */
    private static final char END_MARK = '\uFDD1';

    private static final char NO_QUOTE = '\uFDD2';

    /** A row that breaks the rules of quoting, or a limit. */
    static final class MalformedRowException extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        final long line;
        final boolean isOpenQuote;

        private MalformedRowException(long line, String fault, boolean isOpenQuote) {
            super("line " + line + ": " + fault
                    + ". If quotes are ordinary text here, give --no-quotes; if the table ends above, give --lines .."
                    + Math.max(1, line - 1));
            this.line = line;
            this.isOpenQuote = isOpenQuote;
        }

        static MalformedRowException openQuote(long line) {
            return new MalformedRowException(line, "a quote opens and is never closed", true);
        }
    }

    /**
     * How cells are set apart.
     *
     * @param isFramed whether each line starts with the delimiter, as in Markdown
     * @param onLegacyByte hears of bytes that are not UTF-8
     */
    record Dialect(Delimiter delimiter, boolean quotes, boolean isFramed, Runnable onLegacyByte) {}

    private final Row row = new Row();
    private final TextChunk text;
    private final long firstLine;
    private final Dialect dialect;
    private final boolean splitsAtRuns;
    private final boolean anyWidth;
    /** FastCSV allows spaces around quotes only in a slower parser, which takes over at the first row that needs it. */
    private boolean padded;
    /** Spark and PHP write a quote inside quotes as \". That reading takes over at the first row that has no other. */
    private boolean backslashes;

    /** The line of the next row. FastCSV counts some line breaks in quotes otherwise than {@link TextChunk} does. */
    private long nextLine;

    private Iterator<Row> rows;

    DelimitedRows(TextChunk text, long firstLine, Dialect dialect, boolean anyWidth) {
        this.text = text;
        this.firstLine = firstLine;
        nextLine = firstLine;
        this.dialect = dialect;
        this.splitsAtRuns = dialect.delimiter.equals(Delimiter.SPACE);
        this.anyWidth = anyWidth;
        rows = open();
    }

    @Override
    public @Nullable Row next() {
        try {
            if (!rows.hasNext()) {
                return null;
            }
        } catch (CsvParseException e) {
            if (padded && (backslashes || !hasEscapedQuote())) {
                throw explain(e);
            }
            return retry(padded);
        }
        int last = rows.next().size() - 1;
        int end = last < 0 ? 0 : row.end(last);
        if (end == 0 || row.chars()[end - 1] != END_MARK) {
            return row;
        }
        if (row.is(last, Row.Form.QUOTED)) {
            if (!backslashes && hasEscapedQuote()) {
                return retry(true);
            }
            throw MalformedRowException.openQuote(row.line());
        }
        return null;
    }

    private @Nullable Row retry(boolean withBackslashes) {

        padded = true;
        backslashes |= withBackslashes;
        nextLine = row.line();
        rows = open();
        return next();
    }

    private boolean hasEscapedQuote() {
        TextChunk line = text.skip(row.line() - firstLine).limit(1);
        return !line.withDoubledQuotes().bytes().equals(line.bytes());
    }

    private Iterator<Row> open() {
        TextChunk rest = text.skip(nextLine - firstLine);
        String ending = (rest.endsWithLineFeed() ? "" : "\n") + END_MARK;
        Reader chars = new TextDecoder(
                backslashes ? rest.withDoubledQuotes() : rest, splitsAtRuns, ending, dialect.onLegacyByte);
        return CsvReader.builder()
                .fieldSeparator(dialect.delimiter.symbol())
                .quoteCharacter(dialect.quotes ? '"' : NO_QUOTE)
                .trimWhitespacesAroundQuotes(padded)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .skipEmptyLines(false)
                .maxBufferSize(Limits.FIELD_CHARS)
                .build(new Cells(), new BufferedReader(chars))
                .iterator();
    }

    /** FastCSV wraps whatever is thrown beneath it. */
    private RuntimeException explain(CsvParseException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause instanceof IllegalArgumentException refusal) {
            return refusal;
        }
        String cell = "cell " + (row.size() + 1);
        return new MalformedRowException(
                row.line(),
                String.valueOf(cause.getMessage()).contains("buffer size")
                        ? cell + " is longer than the limit of " + Limits.FIELD_CHARS
                                + " characters, perhaps because a quote is never closed"
                        : cell + " has text after its closing quote; a quote inside quotes is written twice",
                false);
    }

    private final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
        private boolean atFrame;

        @Override
        protected void handleBegin(long line) {
            atFrame = dialect.isFramed;
            row.reset(nextLine++);
        }

        @Override
        protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
            for (int i = offset, end = offset + length; quoted && i < end; i++) {
                char c = chars[i];
                nextLine += (c <= '\r' && (c == '\r' || (c == '\n' && (i == offset || chars[i - 1] != '\r')))) ? 1 : 0;
            }
            if (atFrame) {
                atFrame = false;
                if (String.valueOf(chars, offset, length).isBlank()) {
                    return;
                }
            }
            if (length > 0 || quoted || !splitsAtRuns) {
                row.add(chars, offset, length, quoted ? Row.Form.QUOTED : Row.Form.BARE);
                if (length > 0
                        && chars[offset] <= ' '
                        && !padded
                        && !quoted
                        && dialect.quotes
                        && startsWithQuote(row.size() - 1)) {
                    throw new CsvParseException("a space before a quote");
                }
                if (!anyWidth) {
                    Limits.checkColumns(row.size(), row.line());
                }
            }
        }

        private boolean startsWithQuote(int cell) {
            return row.start(cell) < row.end(cell) && row.chars()[row.start(cell)] == '"';
        }

        @Override
        protected Row buildRecord() {
            return row;
        }
    }
}
